"""Gouge's errors and warnings, as Python's."""

import inspect
import warnings
from pathlib import Path


class GougeError(Exception):
    """Any error of Gouge. The message is the command line's own."""


class NotInstalledError(GougeError):
    """The command line was not found, or is too old for this package."""


class InputError(GougeError, ValueError):
    """The input was refused, and nothing was written."""


class RunError(GougeError, RuntimeError):
    """The work could not go on. `gouge.open(error.folder)` has the output up to there, if there is any."""

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder


class GougeWarning(UserWarning):
    """Doubtful input, or a doubtful result."""


def warn(message: str) -> None:
    """Warns at the caller's own line, outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GougeWarning, stacklevel=level)
