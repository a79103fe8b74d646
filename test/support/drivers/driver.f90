! Reads lines of parameters, arguments and state, and prints what each function of the module law answers.
program driver
  use, intrinsic :: iso_fortran_env, only: real64
  use law
  implicit none
  type(law_parameters) :: p
  type(law_response) :: r
  real(real64) :: rate, sigma, load, damping, time_step, follows, branch, state(law_states), steady(law_states)
  integer :: status, code
  do
    read (*, *, iostat=status) p, rate, sigma, load, damping, time_step, follows, state
    if (status /= 0) exit
    code = law_steady(p, rate, sigma, steady)
    call show(steady)
    code = law_drive(p, rate, state, sigma, r)
    call show(fields())
    branch = merge(r%branch, law_nan, follows > 0 .and. code == law_ok)
    code = law_balance(p, load, damping, state, sigma, branch, r)
    call show(fields())
    code = law_advance(p, rate, time_step, state, sigma, r)
    call show(state)
  end do
contains
  function fields()
    real(real64) :: fields(7 + 6*law_states)
    integer :: j
    fields = [r%slip_rate, r%shear_stress, r%branch, r%dtau_dv, r%dtau_dsigma, r%dv_dtau, r%dv_dsigma, &
              (r%state_rate(j), r%dtau_dstate(j), r%dv_dstate(j), r%drate_dv(j), r%drate_dsigma(j), &
               r%drate_dstate(j, 1), j=1, law_states)]
  end function fields

  subroutine show(values)
    real(real64), intent(in) :: values(:)
    write (*, "(i0, *(1x, es25.17e3))") code, values(:merge(size(values), 0, code == law_ok))
  end subroutine show
end program driver
