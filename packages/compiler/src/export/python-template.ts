export const PYTHON_TEMPLATE = `@header@
#
# Every argument and parameter is a number or an array of cells, and they broadcast together. With one state variable,
# the state is one number a cell. With several it has one more axis, the first.
from dataclasses import dataclass

import numpy as np

STATES = @states@

# The codes of a LawError.
@failures@
MESSAGES = {
    @messages@
}

# The root of a point that is stuck.
_RESTING = @resting@
# Which states are above zero, and so are integrated as logarithms.
_POSITIVE = [@positive@]


class LawError(ValueError):
    """code names the first failure, and codes has one for each cell: OK where there was none."""

    def __init__(self, codes, cause=None):
        self.codes, self.cause = codes, cause
        self.code = int(codes[codes != OK][0])
        super().__init__(f"{cause or MESSAGES[self.code]} (in {np.count_nonzero(codes)} of {codes.size} cells)")

    def __reduce__(self):
        return LawError, (self.codes, self.cause)


@dataclass
class Parameters:
    """One that must be given is NaN."""

    @parameters@


class Response:
    """What a law answers, for each cell.

    slip_rate (m/s), shear_stress (Pa, frictional: without the damping term), state and state_rate@thickness@.
    branch: keep that of the last accepted step, for balance.
    Partial derivatives at a fixed slip rate, or against it: dtau_dv, dtau_dstate, dtau_dsigma, drate_dv,
    drate_dstate ([i, j] is of rate i against state j) and drate_dsigma.
    At a fixed frictional stress, or against it, and 0 where it is stuck: dv_dtau, dv_dstate and dv_dsigma.
    """

    # Each field, with its number of axes over the states.
    _AXES = {
        "slip_rate": 0, "shear_stress": 0, "state": 1, "state_rate": 1, "branch": 0,@thicknessAxis@
        "dtau_dv": 0, "dtau_dstate": 1, "dtau_dsigma": 0, "dv_dtau": 0, "dv_dstate": 1, "dv_dsigma": 0,
        "drate_dv": 1, "drate_dstate": 2, "drate_dsigma": 1,
    }

    def __init__(self, cells):
        for field, axes in self._AXES.items():
            setattr(self, field, np.zeros((STATES,) * axes + cells))

    def __repr__(self):
        return f"Response(slip_rate={self.slip_rate}, shear_stress={self.shear_stress}, state={self.state})"

    def _scale(self, factor, *fields):
        for field in fields:
            setattr(self, field, np.where(factor == 0, 0.0, factor * getattr(self, field)))

    def _finish(self, direction, code):
        _check(code)
        self._scale(np.where(direction < 0, -1.0, 1.0), "slip_rate", "shear_stress", "dtau_dstate", "dtau_dsigma",
                    "dv_dstate", "dv_dsigma", "drate_dv")
        for field, axes in self._AXES.items():
            setattr(self, field, np.asarray(getattr(self, field))[(0,) * axes if STATES == 1 else ()])
        return self


def _check(code):
    if np.any(code != OK):
        raise LawError(np.asarray(code))


def _allowed(state):
    return np.all([np.isfinite(row) & ((row > 0) | (not flag)) for row, flag in zip(state, _POSITIVE)], axis=0)


def _prepare(p, state, normal_stress, *others):
    """Checks the arguments, and gives them all the shape of the cells. The state always gets its first axis."""
    p = Parameters(**{key: np.asarray(value, dtype=float) for key, value in vars(p).items()})
    rows = [state] if STATES == 1 else list(state)
    if len(rows) != STATES:
        raise ValueError(f"The first axis of the state must have length {STATES}.")
    arrays = [np.asarray(value, dtype=float) for value in (*rows, normal_stress, *others, *vars(p).values())]
    arrays = np.broadcast_arrays(*arrays)
    state, normal_stress, others = np.array(arrays[:STATES]), arrays[STATES], arrays[STATES + 1:][:len(others)]
    sound = _allowed(state) & np.isfinite(sum(others, normal_stress)) & (normal_stress > 0)
    demands = {}
    @bounds@
    for met in demands.values():
        sound = sound & met
    if not np.all(sound):
        unmet = [demand for demand, met in demands.items() if not np.all(met)]
        raise LawError(np.where(sound, OK, BAD_INPUT), f"{MESSAGES[BAD_INPUT]}: {unmet[0]}" if unmet else None)
    return (p, state, normal_stress, *others)


@helpers@
def _respond(p, state, normal_stress, root):
    """The equations and their derivatives at a root, for forward slip."""
    r = Response(np.shape(root))
    @response@
    r.state, r.branch = state, root
    code = np.where(np.isfinite(r.slip_rate + r.shear_stress + r.state_rate.sum(axis=0)), OK, NO_SOLUTION)
    @responseLimits@
    return r, code


def _search(residual_at, start, least, reach_at, going, most):
    """Newton's method, which goes the way that the residual pushes to the first root, and bisects once that is
    bracketed. Returns where it ended, whether that is a root, and whether the residual had a value at the start."""
    at = np.array(start, dtype=float)
    low, high = np.full(at.shape, -np.inf), np.full(at.shape, np.inf)
    heading, last = np.zeros(at.shape), np.zeros(at.shape)
    walled, found = np.zeros(at.shape, dtype=bool), np.zeros(at.shape, dtype=bool)
    for iteration in range(most):
        residual, gradient = residual_at(at)
        valid = ~np.isnan(residual)
        heading = np.where(going & valid & (heading == 0), np.where(residual < 0, 1, -1), heading)
        push = np.where(valid, np.where(residual < 0, 1, -1), -heading)
        reach = reach_at(at, iteration)
        step = -residual / gradient
        step = np.where((gradient > 0) & np.isfinite(gradient + step), step, push * reach)
        close = np.abs(step) <= 1e-12 * (np.abs(at) + (at - least > 1))
        arrived = going & valid & (close | ((push < 0) & (at <= least)))
        going = going & ~arrived & (heading != 0)
        walled = ~valid | (walled & (push == heading))
        low, high = np.where(push > 0, at, low), np.where(push < 0, at, high)
        # On the way to rest, Newton's steps never lengthen by themselves.
        last = np.clip(np.where((step < -0.5) & np.isinf(low), np.minimum(step, 2 * last), step), -reach, reach)
        ahead = np.maximum(at + last, least)
        ahead = np.where(valid & (ahead > low) & (ahead < high), ahead, (low + high) / 2)
        inside = (ahead > low) & (ahead < high)
        found = found | arrived | (going & ~inside & ~walled & np.isfinite(ahead))
        going = going & inside
        at = np.where(arrived, np.maximum(at + step, least), np.where(going, ahead, at))
        if not going.any():
            break
    return at, found, heading != 0


def _solve(p, state, normal_stress, weight, damping, target, start):
    """Solves weight*tau + damping*V = target for the root, from start."""
    @frozen@
    aim, code = np.maximum(target, 1e-300), np.full(np.shape(target), NO_SOLUTION)

    def residual_at(root):
        @moving@
        @movingLimits@
        # Far above its target, an exponential is quicker to solve as its logarithm.
        steep = borne > 2 * aim
        return np.where(steep, np.log(borne) - np.log(aim), borne - aim), np.where(steep, gradient / borne, gradient)

    def strides(stride):
        # Below -35 (as ln V, 6e-16 m/s) and above 70 (as a stress, a friction of 0.7) no hump is expected, so a
        # stride there may be as long as the way back to that range.
        return lambda root, _: np.maximum(stride, np.maximum(-root - 35, root - 70))

    solution, going = np.full(code.shape, np.nan), np.ones(code.shape, dtype=bool)
    # Where the law has no value at the start, it is sought from rest, and then from ever higher up.
    for begin in [np.fmax(start, _RESTING), _RESTING, *(_RESTING + 2.0 ** np.arange(-9, 9))]:
        origin = np.broadcast_to(begin, code.shape)
        at, found, begun = _search(residual_at, origin, _RESTING, strides(2.0), going, 400)
        solution, missed, going = np.where(found, at, solution), going & begun & ~found, going & ~begun
        if missed.any():
            # It may have leapt over a hump that only just bears the load, so it goes once more in short strides.
            at, found, _ = _search(residual_at, origin, _RESTING, strides(0.1), missed, 400)
            solution = np.where(found, at, solution)
        if not going.any():
            break
    r, own = _respond(p, state, normal_stress, solution)
    return r, np.where(np.isnan(solution), code, own)


def _drive(p, speed, state, normal_stress):
    @drive@
    r.shear_stress = np.where(speed > 0, r.shear_stress, np.maximum(r.shear_stress, 0.0))
    @restoreStress@
    r.slip_rate = speed
    return r, code


@np.errstate(all="ignore")
def drive(p, slip_rate, state, normal_stress):
    """The response at a prescribed slip rate, of either sign. At 0, shear_stress is the yield stress."""
    p, state, normal_stress, slip_rate = _prepare(p, state, normal_stress, slip_rate)
    r, code = _drive(p, np.abs(slip_rate), state, normal_stress)
    return r._finish(slip_rate, code)


@np.errstate(all="ignore")
def balance(p, load, damping, state, normal_stress, branch=np.nan):
    """Solves tau + damping*V = load at frozen state. Of several roots it takes the first that the imbalance leads to
    from branch: that of the last accepted step, or NaN for none."""
    start = np.fmax(np.asarray(branch, dtype=float), _RESTING)
    p, state, normal_stress, load, damping, start = _prepare(p, state, normal_stress, load, damping, start)
    _check(np.where(damping < 0, BAD_INPUT, OK))
    target = np.abs(load)
    r, code = _solve(p, state, normal_stress, 1.0, damping, target, start)
    r._scale(1.0 * ((r.branch > _RESTING) & (target > 0)), "slip_rate", "dv_dtau", "dv_dstate", "dv_dsigma")
    @restoreRate@
    r.shear_stress = target - damping * r.slip_rate
    return r._finish(load, code)


def _where_positive(function, rows):
    return np.array([function(row) if flag else row for row, flag in zip(rows, _POSITIVE)])


def _evolve(p, speed, y, normal_stress):
    """The rates of the coordinates y, which are the states or their logarithms, and decay[i, j] = -d(rate i)/d(y j).
    The rates are NaN where the law has no solution."""
    state = _where_positive(np.exp, y)
    r, code = _drive(p, speed, state, normal_stress)
    stretch = np.array([row if flag else np.ones_like(row) for row, flag in zip(state, _POSITIVE)])
    rate, decay = r.state_rate / stretch, -r.drate_dstate * stretch / stretch[:, np.newaxis]
    for j in np.flatnonzero(_POSITIVE):
        decay[j, j] += rate[j]
    return np.where(code == OK, rate, np.nan), decay


def _implicit_change(step, decay, rate):
    """Solves (1/step + decay)*change = rate by elimination."""
    matrix = np.concatenate([np.nan_to_num(decay), rate[:, np.newaxis]], axis=1)
    for k in range(STATES):
        matrix[k, k] += 1 / step
    for k in range(STATES):
        pivot = matrix[k] / matrix[k, k]
        matrix = matrix - matrix[:, k, np.newaxis] * pivot
        matrix[k] = pivot
    return np.where(step > 0, matrix[:, STATES], 0.0)


def _try_step(p, speed, y, normal_stress, step):
    """One step of linearly implicit Euler in 1 to 6 pieces, extrapolated, and its error, where 1 is allowed."""
    first, decay = _evolve(p, speed, y, normal_stress)
    table = []
    for k in range(6):
        table.append(y)
        for i in range(k + 1):
            rate = _evolve(p, speed, table[k], normal_stress)[0] if i > 0 else first
            table[k] = table[k] + _implicit_change(step / (k + 1), decay, rate)
        for i in reversed(range(k)):
            table[i] = table[i + 1] + (table[i + 1] - table[i]) * (i + 1) / (k - i)
    size = _where_positive(np.ones_like, np.abs(y) + np.abs(table[0]) + 1e-300)
    return table[0], np.nan_to_num(1e11 * np.sum(np.abs(table[0] - table[1]) / size, axis=0), nan=np.inf)


@np.errstate(all="ignore")
def advance(p, slip_rate, time_step, state, normal_stress):
    """The response after a time step of any length at a constant slip rate. Its state is the new one."""
    p, state, normal_stress, slip_rate, time_step = _prepare(p, state, normal_stress, slip_rate, time_step)
    speed = np.abs(slip_rate)
    _check(np.where(time_step < 0, BAD_INPUT, _drive(p, speed, state, normal_stress)[1]))
    y, elapsed, step = _where_positive(np.log, state), np.zeros(speed.shape), time_step
    for _ in range(10000):
        last = step >= time_step - elapsed
        step = np.minimum(step, time_step - elapsed)
        ahead, error = _try_step(p, speed, y, normal_stress, step)
        y = np.where(error <= 1, ahead, y)
        elapsed = np.where(error <= 1, np.where(last, time_step, elapsed + step), elapsed)
        # The error goes as step^6. Aiming at 0.8 of what it allows saves retries, the estimate is trusted only
        # from a tenth to five times the step tried, and 1e-9 keeps an error of zero from dividing.
        step = step * np.clip(0.8 * (error + 1e-9) ** (-1 / 6), 0.1, 5.0)
        if np.all(elapsed >= time_step):
            break
    r, code = _drive(p, speed, _where_positive(np.exp, y), normal_stress)
    return r._finish(slip_rate, np.where(elapsed < time_step, TOO_MANY_STEPS, code))


@settle@
@np.errstate(all="ignore")
def steady(p, slip_rate, normal_stress):
    """The state that no longer changes at this slip rate."""
    p, state, normal_stress, speed = _prepare(p, np.ones(STATES).squeeze(), normal_stress, np.abs(slip_rate))
    @steady@
    _check(np.where(_allowed(state), OK, NO_STEADY_STATE))
    return state[0] if STATES == 1 else state
`;

/** For a law that does not give its steady state. */
export const PYTHON_SETTLE = `def _settle(p, speed, normal_stress, j, y):
    """Makes the rate of coordinate j vanish, at a value that attracts. Returns the cells in which there is none."""
    trial, lost = y.copy(), np.ones(speed.shape, dtype=bool)

    def residual_at(at):
        trial[j] = at
        rate, decay = _evolve(p, speed, trial, normal_stress)
        return -rate[j], decay[j, j]

    # It starts from any parameters that a state is measured from, from where it is, and from powers of 4.
    coordinate = (lambda value: np.log(np.abs(value))) if _POSITIVE[j] else np.asarray
    powers = [sign * 4.0**power for power in range(-8, 12) for sign in (1, -1)]
    for seed in [*map(coordinate, [@seeds@]), y[j].copy(), *map(coordinate, powers)]:
        reach = 2.0 if _POSITIVE[j] else np.abs(seed) / 4 + 1e-4
        start = np.broadcast_to(seed, lost.shape)
        at, found, _ = _search(residual_at, start, -np.inf, lambda _, count: reach * 1.5**count, lost, 400)
        found = found & (residual_at(at)[1] > 0)
        y[j], lost = np.where(found, at, y[j]), lost & ~found
        if not lost.any():
            break
    return lost


def _settle_all(p, speed, normal_stress, state):
    """Settles in turn the states that are not given, until none moves. NaN where they do not."""
    sought = [@sought@]
    y = _where_positive(np.log, state)
    y[sought] = 0.0
    for _ in range(1000):
        before = y.copy()
        lost = np.any([_settle(p, speed, normal_stress, j, y) for j in sought], axis=0)
        size = _where_positive(lambda row: row + 1, np.abs(before))
        moved = np.any(np.abs(y - before) > 1e-13 * size, axis=0)
        if not moved.any():
            break
    return np.where(lost | moved, np.nan, _where_positive(np.exp, y))

`;

export const PYTHON_HELPERS = {
  _asinh_exp: `def _asinh_exp(z):
    """asinh(exp(z)), which does not overflow."""
    return np.where(z < 17, np.arcsinh(np.exp(z)), z + np.log(2.0))

`,
  _asinh_exp_slope: `def _asinh_exp_slope(z):
    return np.where(z < 17, np.exp(z) / np.hypot(1.0, np.exp(z)), 1.0)

`,
};
