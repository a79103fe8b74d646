"""Reads lines of parameters, arguments and state, and prints what each function of law.py answers: all lines at once."""
import dataclasses
import sys

import numpy as np

import law

table = np.loadtxt(sys.stdin, ndmin=2).T
count = len(dataclasses.fields(law.Parameters))


def answers(function):
    """A line for each cell. Cells that fail are set aside, and the rest are tried again."""
    lines, kept = {}, np.arange(table.shape[1])
    while len(kept):
        rows = table[:, kept]
        state = rows[count + 6] if law.STATES == 1 else rows[count + 6:]
        try:
            values = np.reshape(function(law.Parameters(*rows[:count]), state, *rows[count:count + 6]), (-1, len(kept)))
            lines.update({cell: [0, *values[:, k]] for k, cell in enumerate(kept)})
            break
        except law.LawError as error:
            lines.update({cell: [code] for cell, code in zip(kept, error.codes) if code})
            kept = kept[error.codes == 0]
    return lines


def fields(r):
    def each(values, axes=1):
        return np.reshape(values, (law.STATES,) * axes + (-1,))

    ofState = [*map(each, [r.state_rate, r.dtau_dstate, r.dv_dstate, r.drate_dv, r.drate_dsigma]), each(r.drate_dstate, 2)[:, 0]]
    common = [r.slip_rate, r.shear_stress, r.branch, r.dtau_dv, r.dtau_dsigma, r.dv_dtau, r.dv_dsigma]
    return common + [values[j] for j in range(law.STATES) for values in ofState]


steady = answers(lambda p, state, rate, sigma, *_: law.steady(p, rate, sigma))
driven = answers(lambda p, state, rate, sigma, *_: fields(law.drive(p, rate, state, sigma)))
table[count + 5] = [driven[k][3] if follows and driven[k][0] == 0 else np.nan for k, follows in enumerate(table[count + 5])]
balanced = answers(lambda p, state, _, sigma, load, damping, __, branch: fields(law.balance(p, load, damping, state, sigma, branch)))
advanced = answers(lambda p, state, rate, sigma, _, __, step, ___: law.advance(p, rate, step, state, sigma).state)
for cell in range(table.shape[1]):
    for lines in (steady, driven, balanced, advanced):
        print(*lines[cell])
