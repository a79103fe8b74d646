"""Finds the command line."""

import os
import shlex
import shutil
from pathlib import Path

from ._errors import NotInstalledError

HOW_TO_INSTALL = (
    "It needs Node.js. In a clone of Gouge, run `npm run setup`, and set the environment variable GOUGE to "
    "that folder. Or put it on the PATH: `npm pack`, then `npm install --global ./gouge-*.tgz`."
)


def executable() -> list[str]:
    """The words that start Gouge. GOUGE may name a program, a clone, its dist/cli.js, or a whole command."""
    given = os.environ.get("GOUGE", "").strip()
    if not given:
        return [_program("gouge", "Gouge's command line is not on the PATH, and GOUGE is not set.")]
    path = Path(os.path.expanduser(given))
    if path.is_dir():
        path = path / "dist" / "cli.js"
        if not path.is_file():
            raise NotInstalledError(f"GOUGE names a folder, but there is no {path}. {HOW_TO_INSTALL}")
    if path.suffix == ".js" and path.is_file():
        return [_program("node", f"Node is not on the PATH, so {path} cannot run."), str(path.absolute())]
    first, *rest = [str(path)] if path.is_file() else _words(given)
    return [_program(first, f"GOUGE is {given!r}, which is no program."), *rest]


def _words(command: str) -> list[str]:
    try:
        # A backslash is part of a path on Windows.
        return [word.strip('"') for word in shlex.split(command, posix=os.name != "nt")]
    except ValueError:
        return [command]


def _program(name: str, trouble: str) -> str:
    found = shutil.which(name)
    if found is None:
        raise NotInstalledError(f"{trouble} {HOW_TO_INSTALL}")
    return found
