# A spring-slider in Python: gouge export gouge --to python && python3 host-python.py
import numpy as np

import law

NORMAL_STRESS, STIFFNESS, DAMPING, VELOCITY, DURATION = 10e6, 2e9, 5e6, 1e-6, 1200
p = law.Parameters(thickness=3e-3, preconsolidation=10e6)

# Bogacki and Shampine's pair. The variables are the load and the state.
STAGES = np.array([[0, 0, 0, 0], [1 / 2, 0, 0, 0], [0, 3 / 4, 0, 0], [2 / 9, 1 / 3, 4 / 9, 0]])
ERROR = np.array([-5, 6, 8, -9]) / 72
ALLOWED = np.array([1e-1, 1e-10])


def attempt(y, branch, step):
    """The variables after a step, the response there, and the error, where 1 is allowed."""
    k = np.zeros((4, 2))
    for i, weights in enumerate(STAGES):
        ahead = y + step * weights @ k
        try:
            r = law.balance(p, ahead[0], DAMPING, ahead[1], NORMAL_STRESS, branch)
        except law.LawError:
            # A stage with no solution only means that the step was too long.
            return y, None, np.inf
        k[i] = STIFFNESS * (VELOCITY - r.slip_rate), r.state_rate
    return ahead, r, step * np.max(np.abs(ERROR @ k) / ALLOWED)


# It starts in steady sliding at half the loading rate.
state = law.steady(p, VELOCITY / 2, NORMAL_STRESS)
r = law.drive(p, VELOCITY / 2, state, NORMAL_STRESS)
y, branch = np.array([r.shear_stress + DAMPING * r.slip_rate, state]), r.branch
time, step, slipping = 0.0, 1e-3, False

while time < DURATION:
    ahead, r, error = attempt(y, branch, step)
    if error <= 1:
        time, y = time + step, ahead
        branch = r.branch  # Only an accepted step may change it.
        if not slipping and r.slip_rate > 1e-3:
            print(f"Event at {time:.4f} s")
        slipping = r.slip_rate > (1e-5 if slipping else 1e-3)
    step *= np.clip(0.9 / np.cbrt(error + 1e-9), 0.2, 3)
    if step < 1e-15:
        raise SystemExit(f"No step is short enough at {time} s.")
