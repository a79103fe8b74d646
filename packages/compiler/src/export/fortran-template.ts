export const FORTRAN_TEMPLATE = `@header@
module @name@
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  private
  public :: law_defaults, law_steady, law_drive, law_balance, law_advance, law_message

  integer, parameter :: dp = real64
  integer, parameter, public :: law_states = @states@
  ! For a branch where there is none.
  real(dp), parameter, public :: law_nan = transfer(-2251799813685248_int64, 1.0_dp)

  ! What the functions return.
  @failures@

  ! A parameter that must be given is NaN.
  type, public :: law_parameters
    @parameters@
  end type law_parameters

  type, public :: law_response
    real(dp) :: slip_rate              ! m/s
    real(dp) :: shear_stress           ! Pa, frictional: without the damping term
    real(dp) :: state_rate(law_states) ! per second
    real(dp) :: branch                 ! Keep that of the last accepted step, for law_balance.
    @thickness@
    ! Partial derivatives at a fixed slip rate, or against it. drate_dstate(i, j) is of rate i against state j.
    real(dp) :: dtau_dv, dtau_dstate(law_states), dtau_dsigma
    real(dp) :: drate_dv(law_states), drate_dstate(law_states, law_states), drate_dsigma(law_states)
    ! At a fixed frictional stress, or against it. They are 0 where it is stuck, and not finite where
    ! the stress does not depend on the slip rate.
    real(dp) :: dv_dtau, dv_dstate(law_states), dv_dsigma
  end type law_response

  ! The root of a point that is stuck.
  real(dp), parameter :: resting = @resting@
  real(dp), parameter :: endless = huge(1.0_dp)
  ! Which states are above zero, and so are integrated as logarithms.
  @positive@

  ! Newton's method, which goes the way that the residual pushes to the first root, and bisects once that is bracketed.
  type :: root_search
    real(dp) :: at, least, low = -endless, high = endless, step = 0
    integer :: heading = 0      ! 1 up, -1 down, and 0 before any residual has had a value
    logical :: walled = .false. ! The far end of the bracket is where the residual has no value.
    logical :: found = .false., going = .true.
  end type root_search

contains

  pure function law_defaults() result(p)
    type(law_parameters) :: p
    p = law_parameters()
  end function law_defaults

  pure function law_message(code) result(message)
    integer, intent(in) :: code
    character(len=@messageLength@) :: message
    select case (code)
    @messages@
    case default
      message = "not a code of this law"
    end select
  end function law_message

  elemental logical function finite(number)
    real(dp), intent(in) :: number
    finite = abs(number) <= endless
  end function finite

  @helpers@
  pure logical function allows(p, normal_stress, state)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: normal_stress
    real(dp), intent(in), optional :: state(law_states)
    allows = finite(normal_stress) .and. normal_stress > 0
    if (present(state)) allows = allows .and. all(finite(state) .and. (state > 0 .or. .not. positive))
    @bounds@
  end function allows

  pure function coordinates_of(state) result(y)
    real(dp), intent(in) :: state(law_states)
    real(dp) :: y(law_states)
    y = state
    where (positive) y = log(state)
  end function coordinates_of

  pure function state_of(y) result(state)
    real(dp), intent(in) :: y(law_states)
    real(dp) :: state(law_states)
    state = y
    where (positive) state = exp(y)
  end function state_of

  ! The equations and their derivatives at a root, for forward slip.
  integer function respond(p, state, normal_stress, root, r) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: state(law_states), normal_stress, root
    type(law_response), intent(out) :: r
    @response@
    r%branch = root
    code = merge(law_ok, law_no_solution, finite(r%slip_rate + r%shear_stress + sum(r%state_rate)))
    @responseLimits@
  end function respond

  pure subroutine reverse(r)
    type(law_response), intent(inout) :: r
    r%slip_rate = -r%slip_rate
    r%shear_stress = -r%shear_stress
    r%dtau_dstate = -r%dtau_dstate
    r%dtau_dsigma = -r%dtau_dsigma
    r%dv_dstate = -r%dv_dstate
    r%dv_dsigma = -r%dv_dsigma
    r%drate_dv = -r%drate_dv
  end subroutine reverse

  ! Takes the residual at search%at, and moves on by at most reach.
  pure subroutine search_on(search, residual, gradient, reach)
    type(root_search), intent(inout) :: search
    real(dp), intent(in) :: residual, gradient, reach
    real(dp) :: at, next, step
    integer :: push
    at = search%at
    next = at
    search%going = .false.
    if (residual < 0 .or. residual >= 0) then
      push = merge(1, -1, residual < 0)
      step = push*reach
      if (gradient > 0 .and. finite(gradient + residual)) step = -residual/gradient
      search%found = abs(step) <= 1e-12_dp*(abs(at) + merge(1, 0, at - 1 > search%least)) &
          .or. (push < 0 .and. at <= search%least)
      if (search%found) then
        search%at = max(at + step, search%least)
        return
      end if
      if (search%heading == 0) search%heading = push
      if (push /= search%heading) search%walled = .false.
      ! On the way to rest, Newton's steps never lengthen by themselves.
      if (step < -0.5_dp .and. search%low <= -endless) step = min(step, 2*search%step)
      search%step = max(-reach, min(step, reach))
      next = max(at + search%step, search%least)
    else
      if (search%heading == 0) return
      search%walled = .true.
      push = -search%heading
    end if
    if (push > 0) search%low = at
    if (push < 0) search%high = at
    if (next <= search%low .or. next >= search%high) next = search%low/2 + search%high/2
    search%going = next > search%low .and. next < search%high
    search%found = .not. (search%going .or. search%walled)
    if (search%going) search%at = next
  end subroutine search_on

  ! Solves weight*tau + damping*V = wanted for the root, from start.
  integer function solve(p, state, normal_stress, weight, damping, wanted, start, root) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: state(law_states), normal_stress, weight, damping, wanted, start
    real(dp), intent(out) :: root
    type(root_search) :: search
    real(dp) :: aim, borne, gradient, reach, stride
    integer :: attempt, iteration
    @frozen@
    aim = max(wanted, 1e-300_dp)
    code = law_no_solution
    ! Where the law has no value at the start, it is sought from rest, and then from ever higher up.
    stride = 2
    attempt = 0
    do while (attempt < 20)
      search = root_search(resting, resting)
      if (attempt == 0 .and. start > resting) search%at = start
      if (attempt > 1) search%at = resting + 2.0_dp**(attempt - 11)
      do iteration = 1, 400
        root = search%at
        @moving@
        @movingLimits@
        ! Below -35 (as ln V, 6e-16 m/s) and above 70 (as a stress, a friction of 0.7) no hump is expected, so a
        ! stride there may be as long as the way back to that range.
        reach = max(stride, -root - 35, root - 70)
        if (borne > 2*aim) then
          ! Far above its target, an exponential is quicker to solve as its logarithm.
          call search_on(search, log(borne) - log(aim), gradient/borne, reach)
        else
          call search_on(search, borne - aim, gradient, reach)
        end if
        if (.not. search%going) exit
      end do
      if (search%found .or. (search%heading /= 0 .and. stride < 2)) exit
      ! It may have leapt over a hump that only just bears the load, so it goes once more in short strides.
      if (search%heading /= 0) stride = 0.1_dp
      if (search%heading == 0) attempt = attempt + 1
    end do
    root = search%at
    if (search%found) code = law_ok
  end function solve

  ! The response at a prescribed slip rate, of either sign. At 0, shear_stress is the yield stress.
  integer function law_drive(p, slip_rate, state, normal_stress, r) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, state(law_states), normal_stress
    type(law_response), intent(out) :: r
    real(dp) :: speed, root
    code = law_bad_input
    if (.not. (allows(p, normal_stress, state) .and. finite(slip_rate))) return
    speed = abs(slip_rate)
    @drive@
    if (code /= law_ok) return
    if (speed <= 0) r%shear_stress = max(r%shear_stress, 0.0_dp)
    @restoreStress@
    r%slip_rate = speed
    if (slip_rate < 0) call reverse(r)
  end function law_drive

  ! Solves tau + damping*V = load at frozen state. Of several roots it takes the first that the imbalance leads to
  ! from branch: that of the last accepted step, or law_nan for none.
  integer function law_balance(p, load, damping, state, normal_stress, branch, r) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: load, damping, state(law_states), normal_stress, branch
    type(law_response), intent(out) :: r
    real(dp) :: root
    code = law_bad_input
    if (.not. (allows(p, normal_stress, state) .and. finite(load + damping) .and. damping >= 0)) return
    code = solve(p, state, normal_stress, 1.0_dp, damping, abs(load), branch, root)
    if (code == law_ok) code = respond(p, state, normal_stress, root, r)
    if (code /= law_ok) return
    if (root <= resting .or. abs(load) <= 0) then
      r%slip_rate = 0
      r%dv_dtau = 0
      r%dv_dstate = 0
      r%dv_dsigma = 0
    end if
    @restoreRate@
    r%shear_stress = abs(load) - damping*r%slip_rate
    if (load < 0) call reverse(r)
  end function law_balance

  ! The rates of the coordinates y, which are the states or their logarithms, and decay(i, j) = -d(rate i)/d(y j).
  ! They are NaN where the law has no solution.
  subroutine evolve(p, slip_rate, y, normal_stress, rate, decay)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, y(law_states), normal_stress
    real(dp), intent(out) :: rate(law_states), decay(law_states, law_states)
    real(dp) :: state(law_states), stretch(law_states)
    type(law_response) :: r
    integer :: j
    state = state_of(y)
    rate = law_nan
    decay = law_nan
    if (law_drive(p, slip_rate, state, normal_stress, r) /= law_ok) return
    stretch = merge(state, 1.0_dp, positive)
    rate = r%state_rate/stretch
    do j = 1, law_states
      decay(:, j) = -r%drate_dstate(:, j)*stretch(j)/stretch
      if (positive(j)) decay(j, j) = decay(j, j) + rate(j)
    end do
  end subroutine evolve

  ! Solves (1/step + decay)*change = rate by elimination.
  pure function implicit_change(step, decay, rate) result(change)
    real(dp), intent(in) :: step, decay(law_states, law_states), rate(law_states)
    real(dp) :: change(law_states), matrix(law_states, law_states + 1)
    integer :: i, k
    matrix = reshape([merge(decay, 0.0_dp, finite(decay)), rate], shape(matrix))
    do k = 1, law_states
      matrix(k, k) = matrix(k, k) + 1/step
    end do
    do k = 1, law_states
      matrix(k, :) = matrix(k, :)/matrix(k, k)
      do i = 1, law_states
        if (i /= k) matrix(i, :) = matrix(i, :) - matrix(i, k)*matrix(k, :)
      end do
    end do
    change = matrix(:, law_states + 1)
  end function implicit_change

  ! One step of linearly implicit Euler in 1 to 6 pieces, extrapolated. Returns its error, where 1 is allowed.
  real(dp) function try_step(p, slip_rate, y, normal_stress, step, next) result(error)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, y(law_states), normal_stress, step
    real(dp), intent(out) :: next(law_states)
    real(dp) :: table(law_states, 6), first(law_states), rate(law_states)
    real(dp) :: decay(law_states, law_states), unused(law_states, law_states)
    integer :: i, k
    call evolve(p, slip_rate, y, normal_stress, first, decay)
    do k = 1, 6
      table(:, k) = y
      rate = first
      do i = 1, k
        if (i > 1) call evolve(p, slip_rate, table(:, k), normal_stress, rate, unused)
        table(:, k) = table(:, k) + implicit_change(step/k, decay, rate)
      end do
      do i = k - 1, 1, -1
        table(:, i) = table(:, i + 1) + (table(:, i + 1) - table(:, i))*i/(k - i)
      end do
    end do
    next = table(:, 1)
    error = 1e11_dp*sum(abs(next - table(:, 2))/merge(1.0_dp, abs(y) + abs(next) + 1e-300_dp, positive))
    if (.not. finite(error)) error = endless
  end function try_step

  ! Advances the state over a time step of any length at a constant slip rate, and gives the response at its end.
  ! After a failure the state is as it was.
  integer function law_advance(p, slip_rate, time_step, state, normal_stress, r) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, time_step, normal_stress
    real(dp), intent(inout) :: state(law_states)
    type(law_response), intent(out) :: r
    real(dp) :: y(law_states), next(law_states), elapsed, step, error
    integer :: attempt
    logical :: last
    code = law_bad_input
    if (finite(time_step) .and. time_step >= 0) code = law_drive(p, slip_rate, state, normal_stress, r)
    if (code /= law_ok .or. time_step <= 0) return
    y = coordinates_of(state)
    elapsed = 0
    step = time_step
    code = law_too_many_steps
    do attempt = 1, 10000
      last = step >= time_step - elapsed
      if (last) step = time_step - elapsed
      error = try_step(p, slip_rate, y, normal_stress, step, next)
      if (error <= 1) then
        y = next
        elapsed = elapsed + step
        if (last) code = law_drive(p, slip_rate, state_of(y), normal_stress, r)
        if (last) exit
      end if
      ! The error goes as step^6. Aiming at 0.8 of what it allows saves retries, the estimate is trusted only
      ! from a tenth to five times the step tried, and 1e-9 keeps an error of zero from dividing.
      step = step*min(max(0.8_dp*(error + 1e-9_dp)**(-1.0_dp/6), 0.1_dp), 5.0_dp)
    end do
    if (code == law_ok) state = state_of(y)
  end function law_advance

  @settle@
  ! Writes the state that no longer changes at this slip rate.
  integer function law_steady(p, slip_rate, normal_stress, state) result(code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, normal_stress
    real(dp), intent(out) :: state(law_states)
    @steadyVariables@
    state = 1
    code = law_bad_input
    if (.not. (allows(p, normal_stress) .and. finite(slip_rate))) return
    code = law_no_steady_state
    @steady@
    if (allows(p, normal_stress, state)) code = law_ok
  end function law_steady

end module @name@
`;

/** For a law that does not give its steady state. */
export const FORTRAN_SETTLE = `! Makes the rate of coordinate j vanish, at a value that attracts. Returns whether there is one.
logical function settle(p, slip_rate, normal_stress, j, y)
  type(law_parameters), intent(in) :: p
  real(dp), intent(in) :: slip_rate, normal_stress
  integer, intent(in) :: j
  real(dp), intent(inout) :: y(law_states)
  real(dp) :: seeds(@seedCount@), rate(law_states), decay(law_states, law_states), before, reach
  type(root_search) :: search
  integer :: attempt, iteration, power
  ! It starts from any parameters that a state is measured from, from where it is, and from powers of 4.
  before = y(j)
  seeds = [@seeds@, (4.0_dp**power, -4.0_dp**power, power = -8, 11)]
  do attempt = 1, size(seeds)
    search = root_search(seeds(attempt), -endless)
    if (positive(j) .and. attempt /= size(seeds) - 40) search%at = log(abs(search%at))
    reach = merge(2.0_dp, abs(search%at)/4 + 1e-4_dp, positive(j))
    do iteration = 0, 399
      y(j) = search%at
      call evolve(p, slip_rate, y, normal_stress, rate, decay)
      call search_on(search, -rate(j), decay(j, j), reach*1.5_dp**iteration)
      if (.not. search%going) exit
    end do
    settle = search%found .and. decay(j, j) > 0
    y(j) = merge(search%at, before, settle)
    if (settle) return
  end do
end function settle

! Settles in turn the states that are not given, until none moves.
logical function settle_all(p, slip_rate, normal_stress, state)
  type(law_parameters), intent(in) :: p
  real(dp), intent(in) :: slip_rate, normal_stress
  real(dp), intent(inout) :: state(law_states)
  logical, parameter :: given(law_states) = [@given@]
  real(dp) :: y(law_states), before(law_states)
  integer :: sweep, j
  y = merge(coordinates_of(state), 0.0_dp, given)
  do sweep = 1, 1000
    before = y
    settle_all = .true.
    do j = 1, law_states
      if (given(j)) cycle
      if (.not. settle(p, slip_rate, normal_stress, j, y)) settle_all = .false.
    end do
    state = state_of(y)
    if (all(abs(y - before) <= 1e-13_dp*(abs(before) + merge(1, 0, positive)))) return
  end do
  settle_all = .false.
end function settle_all
`;

export const FORTRAN_HELPERS = {
  asinh_exp: `! asinh(exp(z)), which does not overflow.
elemental real(dp) function asinh_exp(z)
  real(dp), intent(in) :: z
  asinh_exp = z + log(2.0_dp)
  if (z < 17) asinh_exp = asinh(exp(z))
end function asinh_exp
`,
  asinh_exp_slope: `elemental real(dp) function asinh_exp_slope(z)
  real(dp), intent(in) :: z
  asinh_exp_slope = 1
  if (z < 17) asinh_exp_slope = exp(z)/hypot(1.0_dp, exp(z))
end function asinh_exp_slope
`,
  expm1: `elemental real(dp) function expm1(x)
  real(dp), intent(in) :: x
  expm1 = exp(x) - 1
  if (abs(x) < 1) expm1 = 2*sinh(x/2)*exp(x/2)
end function expm1
`,
  log1p: `elemental real(dp) function log1p(x)
  real(dp), intent(in) :: x
  log1p = log(1 + x)
  if (abs(x) < 0.5_dp) log1p = 2*atanh(x/(2 + x))
end function log1p
`,
};
