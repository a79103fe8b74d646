! A spring-slider in Fortran: gouge export gouge --to fortran && gfortran law.f90 host-fortran.f90 && ./a.out
program slider
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use law
  implicit none
  real(dp), parameter :: normal_stress = 10e6_dp, stiffness = 2e9_dp, damping = 5e6_dp, velocity = 1e-6_dp, duration = 1200
  type(law_parameters) :: p
  type(law_response) :: r
  ! The variables are the load and the state.
  real(dp) :: y(2), next(2), branch, error, time = 0, step = 1e-3_dp
  logical :: slipping = .false.
  integer :: code

  p = law_defaults()
  p%thickness = 3e-3_dp
  p%preconsolidation = 10e6_dp

  ! It starts in steady sliding at half the loading rate.
  code = law_steady(p, velocity/2, normal_stress, y(2:))
  if (code == law_ok) code = law_drive(p, velocity/2, y(2:), normal_stress, r)
  if (code /= law_ok) print *, trim(law_message(code)), ". ", trim(law_bad_parameter(p))
  if (code /= law_ok) error stop
  y(1) = r%shear_stress + damping*r%slip_rate
  branch = r%branch

  do while (time < duration)
    call attempt()
    if (error <= 1) then
      time = time + step
      y = next
      branch = r%branch ! Only an accepted step may change it.
      if (.not. slipping .and. r%slip_rate > 1e-3_dp) print "(a, f0.4, a)", "Event at ", time, " s"
      slipping = r%slip_rate > merge(1e-5_dp, 1e-3_dp, slipping)
    end if
    step = step*min(max(0.9_dp/(error + 1e-9_dp)**(1.0_dp/3), 0.2_dp), 3.0_dp)
    if (step < 1e-15_dp) error stop "No step is short enough."
  end do

contains

  ! One step of Bogacki and Shampine's pair. Sets next and its error, where 1 is allowed.
  subroutine attempt()
    real(dp), parameter :: a(3, 4) = reshape([0, 0, 0, 18, 0, 0, 0, 27, 0, 8, 12, 16]/36.0_dp, [3, 4])
    real(dp), parameter :: allowed(2) = [1e-2_dp, 1e-11_dp]
    real(dp) :: k(2, 4)
    integer :: i
    k = 0
    error = huge(error)
    do i = 1, 4
      next = y + step*matmul(k(:, :3), a(:, i))
      ! A stage with no solution only means that the step was too long.
      if (law_balance(p, next(1), damping, next(2:), normal_stress, branch, r) /= law_ok) return
      k(:, i) = [stiffness*(velocity - r%slip_rate), r%state_rate(1)]
    end do
    error = step*maxval(abs(matmul(k, [-5, 6, 8, -9]/72.0_dp))/allowed)
  end subroutine attempt

end program slider
