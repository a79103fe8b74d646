export const FORTRAN_TEMPLATE = `@header@
module @name@
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  private
  public :: law_defaults, law_steady, law_drive, law_balance, law_advance, law_message, law_bad_parameter
  public :: law_pure_steady, law_pure_drive, law_pure_balance, law_pure_advance

  integer, parameter :: dp = real64
  integer, parameter, public :: law_states = @states@
  ! For a branch where there is none. A NaN means the same.
  real(dp), parameter, public :: law_no_branch = -1e30_dp
  real(dp), parameter, public :: law_nan = transfer(-2251799813685248_int64, 1.0_dp)

  ! What the functions return, and the pure subroutines leave in code.
  ! After law_bad_input, law_bad_parameter says whether a parameter is the cause.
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
    ! At a fixed frictional stress, or against it. They are 0 where it is stuck, and infinite where
    ! the stress does not depend on the slip rate.
    real(dp) :: dv_dtau, dv_dstate(law_states), dv_dsigma
  end type law_response

  ! The root of a point that is stuck.
  real(dp), parameter :: resting = @resting@
  real(dp), parameter :: endless = 1e304_dp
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

  ! Every procedure is recursive, so that threads may share it in a build that checks for recursion.
  pure recursive function law_defaults() result(p)
    type(law_parameters) :: p
    p = law_parameters()
  end function law_defaults

  pure recursive function law_message(code) result(message)
    integer, intent(in) :: code
    character(len=@messageLength@) :: message
    select case (code)
    @messages@
    case default
      message = "not a code of this law"
    end select
  end function law_message

  ! Names the first parameter that is missing or out of bounds, and says what it must be. Blank if there is none.
  pure recursive function law_bad_parameter(p) result(message)
    type(law_parameters), intent(in) :: p
    character(len=@demandLength@) :: message
    select case (first_unsound(p))
    @demands@
    case default
      message = ""
    end select
  end function law_bad_parameter

  @functions@
  @arithmetic@

  @helpers@
  pure recursive integer function first_unsound(p) result(k)
    type(law_parameters), intent(in) :: p
    k = 0
    @bounds@
  end function first_unsound

  pure recursive logical function allows(p, normal_stress, state)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: normal_stress
    real(dp), intent(in), optional :: state(law_states)
    integer :: j
    allows = first_unsound(p) == 0 .and. is_within(normal_stress, 1e-307_dp, 1e300_dp)
    if (.not. present(state)) return
    do j = 1, law_states
      allows = allows .and. is_within(state(j), merge(1e-307_dp, -1e300_dp, positive(j)), 1e300_dp)
    end do
  end function allows

  pure recursive function coordinates_of(state) result(y)
    real(dp), intent(in) :: state(law_states)
    real(dp) :: y(law_states)
    integer :: j
    y = state
    do j = 1, law_states
      if (positive(j)) y(j) = safe_log(state(j))
    end do
  end function coordinates_of

  pure recursive function state_of(y) result(state)
    real(dp), intent(in) :: y(law_states)
    real(dp) :: state(law_states)
    integer :: j
    state = y
    do j = 1, law_states
      if (positive(j)) state(j) = safe_exp(y(j))
    end do
  end function state_of

  ! The equations and their derivatives at a root, for forward slip.
  pure recursive subroutine respond(p, state, normal_stress, root, r, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: state(law_states), normal_stress, root
    type(law_response), intent(out) :: r
    integer, intent(out) :: code
    integer :: j
    @response@
    r%branch = root
    code = merge(law_ok, law_no_solution, is_usable(r%slip_rate) .and. is_usable(r%shear_stress))
    do j = 1, law_states
      if (.not. is_usable(r%state_rate(j))) code = law_no_solution
    end do
    @responseLimits@
  end subroutine respond

  ! For the caller, a derivative that is vast becomes infinite.
  pure recursive subroutine hand_over(r)
    type(law_response), intent(inout) :: r
    integer :: i, j
    call show_infinite(r%dtau_dv)
    call show_infinite(r%dtau_dsigma)
    call show_infinite(r%dv_dtau)
    call show_infinite(r%dv_dsigma)
    do i = 1, law_states
      call show_infinite(r%dtau_dstate(i))
      call show_infinite(r%dv_dstate(i))
      call show_infinite(r%drate_dv(i))
      call show_infinite(r%drate_dsigma(i))
      do j = 1, law_states
        call show_infinite(r%drate_dstate(i, j))
      end do
    end do
  end subroutine hand_over

  pure recursive subroutine reverse(r)
    type(law_response), intent(inout) :: r
    r%slip_rate = -r%slip_rate
    r%shear_stress = -r%shear_stress
    r%dtau_dstate = -r%dtau_dstate
    r%dtau_dsigma = -r%dtau_dsigma
    r%dv_dstate = -r%dv_dstate
    r%dv_dsigma = -r%dv_dsigma
    r%drate_dv = -r%drate_dv
  end subroutine reverse

  ! Takes the residual at search%at, if it has a value, and moves on by at most reach.
  pure recursive subroutine search_on(search, has_value, residual, gradient, reach)
    type(root_search), intent(inout) :: search
    logical, intent(in) :: has_value
    real(dp), intent(in) :: residual, gradient, reach
    real(dp) :: at, next, step
    integer :: push
    at = search%at
    next = at
    search%going = .false.
    if (has_value) then
      push = merge(1, -1, residual < 0)
      step = over(-residual, gradient)
      if (gradient <= 0 .or. is_vast(gradient) .or. is_vast(step)) step = push*reach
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
  pure recursive subroutine solve(p, state, normal_stress, weight, damping, wanted, start, root, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: state(law_states), normal_stress, weight, damping, wanted, start
    real(dp), intent(out) :: root
    integer, intent(out) :: code
    type(root_search) :: search
    real(dp) :: aim, borne, gradient, reach, stride
    integer :: attempt, iteration
    logical :: has_value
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
        ! An overflow tells only a search that is on its way down which way to go.
        has_value = borne < 1e300_dp .or. (search%heading <= 0 .and. root > resting)
        @movingLimits@
        ! Below -35 (as ln V, 6e-16 m/s) and above 70 (as a stress, a friction of 0.7) no hump is expected, so a
        ! stride there may be as long as the way back to that range.
        reach = max(stride, -root - 35, root - 70)
        if (borne > 2*aim) then
          ! Far above its target, an exponential is quicker to solve as its logarithm.
          call search_on(search, has_value, safe_log(borne) - log(aim), over(gradient, borne), reach)
        else
          call search_on(search, has_value, borne - aim, gradient, reach)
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
  end subroutine solve

  pure recursive subroutine slide_at(p, slip_rate, state, normal_stress, r, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, state(law_states), normal_stress
    type(law_response), intent(out) :: r
    integer, intent(out) :: code
    real(dp) :: speed, root
    code = law_bad_input
    if (.not. (allows(p, normal_stress, state) .and. is_usable(slip_rate))) return
    speed = abs(slip_rate)
    @drive@
    if (code /= law_ok) return
    if (speed <= 0) r%shear_stress = max(r%shear_stress, 0.0_dp)
    @restoreStress@
    r%slip_rate = speed
    if (slip_rate < 0) call reverse(r)
  end subroutine slide_at

  ! The response at a prescribed slip rate, of either sign. At 0, shear_stress is the yield stress.
  pure recursive subroutine law_pure_drive(p, slip_rate, state, normal_stress, r, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, state(law_states), normal_stress
    type(law_response), intent(out) :: r
    integer, intent(out) :: code
    call slide_at(p, slip_rate, state, normal_stress, r, code)
    if (code == law_ok) call hand_over(r)
  end subroutine law_pure_drive

  ! Solves tau + damping*V = load at frozen state. Of several roots it takes the first that the imbalance leads to
  ! from branch: that of the last accepted step, or law_no_branch.
  pure recursive subroutine law_pure_balance(p, load, damping, state, normal_stress, branch, r, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: load, damping, state(law_states), normal_stress, branch
    type(law_response), intent(out) :: r
    integer, intent(out) :: code
    real(dp) :: start, root
    code = law_bad_input
    if (.not. (allows(p, normal_stress, state) .and. is_usable(load) .and. is_within(damping, 0.0_dp, 1e300_dp))) return
    start = merge(branch, resting, is_within(branch, resting, 1e30_dp))
    call solve(p, state, normal_stress, 1.0_dp, damping, abs(load), start, root, code)
    if (code == law_ok) call respond(p, state, normal_stress, root, r, code)
    if (code /= law_ok) return
    if (root <= resting .or. abs(load) <= 0) then
      r%slip_rate = 0
      r%dv_dtau = 0
      r%dv_dstate = 0
      r%dv_dsigma = 0
    end if
    @restoreRate@
    r%shear_stress = abs(load) - times(damping, r%slip_rate)
    if (load < 0) call reverse(r)
    call hand_over(r)
  end subroutine law_pure_balance

  ! The rates of the coordinates y, which are the states or their logarithms, and decay(i, j) = -d(rate i)/d(y j).
  pure recursive subroutine evolve(p, slip_rate, y, normal_stress, rate, decay, has_value)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, y(law_states), normal_stress
    real(dp), intent(out) :: rate(law_states), decay(law_states, law_states)
    logical, intent(out) :: has_value
    real(dp) :: state(law_states), stretch(law_states)
    type(law_response) :: r
    integer :: code, i, j
    state = state_of(y)
    rate = 0
    decay = 0
    call slide_at(p, slip_rate, state, normal_stress, r, code)
    has_value = code == law_ok
    if (.not. has_value) return
    stretch = merge(state, 1.0_dp, positive)
    do i = 1, law_states
      rate(i) = over(r%state_rate(i), stretch(i))
      do j = 1, law_states
        decay(i, j) = -over(times(r%drate_dstate(i, j), stretch(j)), stretch(i))
      end do
      if (positive(i)) decay(i, i) = decay(i, i) + rate(i)
    end do
  end subroutine evolve

  ! Solves (1/step + decay)*change = rate by elimination.
  pure recursive function implicit_change(step, decay, rate) result(change)
    real(dp), intent(in) :: step, decay(law_states, law_states), rate(law_states)
    real(dp) :: change(law_states), matrix(law_states, law_states + 1)
    integer :: i, j, k
    matrix(:, :law_states) = merge(decay, 0.0_dp, abs(decay) < 1e300_dp)
    matrix(:, law_states + 1) = rate
    do k = 1, law_states
      matrix(k, k) = matrix(k, k) + over(1.0_dp, step)
    end do
    do k = 1, law_states
      do j = k + 1, law_states + 1
        matrix(k, j) = over(matrix(k, j), matrix(k, k))
        do i = 1, law_states
          if (i /= k) matrix(i, j) = matrix(i, j) - times(matrix(i, k), matrix(k, j))
        end do
      end do
    end do
    change = matrix(:, law_states + 1)
  end function implicit_change

  ! One step of linearly implicit Euler in 1 to 6 pieces, extrapolated. An error of 1 is allowed.
  pure recursive subroutine try_step(p, slip_rate, y, normal_stress, step, next, error)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, y(law_states), normal_stress, step
    real(dp), intent(out) :: next(law_states), error
    real(dp) :: table(law_states, 6), first(law_states), rate(law_states)
    real(dp) :: decay(law_states, law_states), unused(law_states, law_states)
    integer :: i, k
    logical :: has_value
    next = y
    error = endless
    call evolve(p, slip_rate, y, normal_stress, first, decay, has_value)
    do k = 1, 6
      table(:, k) = y
      rate = first
      do i = 1, k
        if (i > 1) call evolve(p, slip_rate, table(:, k), normal_stress, rate, unused, has_value)
        if (.not. has_value) return
        table(:, k) = table(:, k) + implicit_change(step/k, decay, rate)
        if (any(abs(table(:, k)) >= 1e300_dp)) return
      end do
      do i = k - 1, 1, -1
        table(:, i) = table(:, i + 1) + (table(:, i + 1) - table(:, i))*i/(k - i)
      end do
    end do
    next = table(:, 1)
    error = 0
    do i = 1, law_states
      error = error + over(abs(next(i) - table(i, 2)), merge(1.0_dp, max(abs(y(i)) + abs(next(i)), 1e-300_dp), positive(i)))
    end do
    error = times(1e11_dp, error)
  end subroutine try_step

  ! Advances the state over a time step of any length at a constant slip rate, and gives the response at its end.
  ! After a failure the state is as it was.
  pure recursive subroutine law_pure_advance(p, slip_rate, time_step, state, normal_stress, r, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, time_step, normal_stress
    real(dp), intent(inout) :: state(law_states)
    type(law_response), intent(out) :: r
    integer, intent(out) :: code
    real(dp) :: y(law_states), next(law_states), elapsed, step, error
    integer :: attempt
    logical :: last
    code = law_bad_input
    if (is_within(time_step, 0.0_dp, huge(1.0_dp))) call law_pure_drive(p, slip_rate, state, normal_stress, r, code)
    if (code /= law_ok .or. rank_of(time_step) == 0) return
    y = coordinates_of(state)
    elapsed = 0
    step = time_step
    code = law_too_many_steps
    do attempt = 1, 10000
      last = step >= time_step - elapsed
      if (last) step = time_step - elapsed
      call try_step(p, slip_rate, y, normal_stress, step, next, error)
      if (error <= 1) then
        y = next
        elapsed = elapsed + step
        if (last) call law_pure_drive(p, slip_rate, state_of(y), normal_stress, r, code)
        if (last) exit
      end if
      ! The error goes as step^6. Aiming at 0.8 of what it allows saves retries, the estimate is trusted only
      ! from a tenth to five times the step tried, and 1e-9 keeps an error of zero from dividing.
      step = min(step, 1e300_dp)*min(max(0.8_dp*(error + 1e-9_dp)**(-1.0_dp/6), 0.1_dp), 5.0_dp)
    end do
    if (code == law_ok) state = state_of(y)
  end subroutine law_pure_advance

  @settle@
  ! Writes the state that no longer changes at this slip rate.
  pure recursive subroutine law_pure_steady(p, slip_rate, normal_stress, state, code)
    type(law_parameters), intent(in) :: p
    real(dp), intent(in) :: slip_rate, normal_stress
    real(dp), intent(out) :: state(law_states)
    integer, intent(out) :: code
    @steadyVariables@
    state = 1
    code = law_bad_input
    if (.not. (allows(p, normal_stress) .and. is_usable(slip_rate))) return
    code = law_no_steady_state
    @steady@
    if (allows(p, normal_stress, state)) code = law_ok
  end subroutine law_pure_steady

end module @name@
`;

/** For a law that does not give its steady state. */
export const FORTRAN_SETTLE = `! Makes the rate of coordinate j vanish, at a value that attracts. There may be none.
pure recursive subroutine settle(p, slip_rate, normal_stress, j, y, is_settled)
  type(law_parameters), intent(in) :: p
  real(dp), intent(in) :: slip_rate, normal_stress
  integer, intent(in) :: j
  real(dp), intent(inout) :: y(law_states)
  logical, intent(out) :: is_settled
  real(dp) :: seeds(@seedCount@), rate(law_states), decay(law_states, law_states), before, reach
  type(root_search) :: search
  integer :: attempt, iteration, power
  logical :: has_value
  ! It starts from any parameters that a state is measured from, from where it is, and from powers of 4.
  before = y(j)
  seeds = [@seeds@, (4.0_dp**power, -4.0_dp**power, power = -8, 11)]
  do attempt = 1, size(seeds)
    search = root_search(seeds(attempt), -endless)
    if (positive(j) .and. attempt /= size(seeds) - 40) search%at = safe_log(abs(search%at))
    reach = merge(2.0_dp, abs(search%at)/4 + 1e-4_dp, positive(j))
    do iteration = 0, 399
      y(j) = search%at
      call evolve(p, slip_rate, y, normal_stress, rate, decay, has_value)
      call search_on(search, has_value, -rate(j), decay(j, j), times(reach, 1.5_dp**iteration))
      if (.not. search%going) exit
    end do
    is_settled = search%found .and. decay(j, j) > 0
    y(j) = merge(search%at, before, is_settled)
    if (is_settled) return
  end do
end subroutine settle

! Settles in turn the states that are not given, until none moves.
pure recursive subroutine settle_all(p, slip_rate, normal_stress, state, all_settled)
  type(law_parameters), intent(in) :: p
  real(dp), intent(in) :: slip_rate, normal_stress
  real(dp), intent(inout) :: state(law_states)
  logical, intent(out) :: all_settled
  logical, parameter :: given(law_states) = [@given@]
  real(dp) :: y(law_states), before(law_states)
  integer :: sweep, j
  logical :: is_settled
  y = merge(coordinates_of(state), 0.0_dp, given)
  do sweep = 1, 1000
    before = y
    all_settled = .true.
    do j = 1, law_states
      if (given(j)) cycle
      call settle(p, slip_rate, normal_stress, j, y, is_settled)
      all_settled = all_settled .and. is_settled
    end do
    state = state_of(y)
    if (all(abs(y - before) <= 1e-13_dp*(abs(before) + merge(1, 0, positive)))) return
  end do
  all_settled = .false.
end subroutine settle_all
`;
