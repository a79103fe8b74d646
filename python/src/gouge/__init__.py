"""Earthquake cycles with the friction of fault gouge, from Python.

This package drives the `gouge` command line, and reads its results into pandas and xarray.
Numbers are in SI units.
"""

from ._commands import fit, measure, run, stability, sweep, verify
from ._errors import GougeError, GougeWarning, InputError, NotInstalledError, RunError
from ._process import command
from ._results import Fit, Measurement, Results, Run, Sweep
from ._results import open as open

# Without `open`, so that `from gouge import *` does not hide the built-in one.
__all__ = [
    "Fit",
    "GougeError",
    "GougeWarning",
    "InputError",
    "Measurement",
    "NotInstalledError",
    "Results",
    "Run",
    "RunError",
    "Sweep",
    "command",
    "fit",
    "measure",
    "run",
    "stability",
    "sweep",
    "verify",
]
