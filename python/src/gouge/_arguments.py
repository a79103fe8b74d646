"""From Python's values to the command line's text."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

#: Gouge reads a larger whole number only when it is written as a float.
LARGEST_INTEGER = 2**53 - 1


def plain(value: Any) -> Any:
    """NumPy, pandas and xarray values as numbers and lists, and a path as text."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    # A quantity of pint or astropy has no method of this name, so it is refused and cannot lose its unit.
    if hasattr(value, "to_numpy") and not hasattr(value, "columns"):
        value = value.to_numpy()
    if type(value) is np.ndarray or isinstance(value, np.generic | np.ma.MaskedArray):
        return value.tolist() if value.dtype.kind not in "mM" else value
    return value


def toml(given: Any, key: str) -> str:
    """A value in TOML, which unlike JSON passes NaN on for Gouge to refuse by name. `key` is for errors."""
    value = plain(given)
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, int) and abs(value) <= LARGEST_INTEGER:
        return str(int(value))
    if isinstance(value, int | float):
        return repr(float(value))
    if isinstance(value, Mapping):
        return f"{{{', '.join(entries(value, f'{key}.'))}}}"
    if isinstance(value, list | tuple | range):
        return f"[{', '.join(toml(entry, key) for entry in value)}]"
    raise InputError(
        f"{key}: Gouge takes numbers, text, lists, arrays and dicts, but this is a {type(value).__name__}. "
        'A value with a unit is text, such as "50 MPa".'
    )


def entries(table: Mapping[str, Any], prefix: str = "") -> list[str]:
    """The lines of a TOML table. A key that is None counts as absent."""
    return [
        f"{toml(str(name), prefix)} = {toml(value, f'{prefix}{name}')}"
        for name, value in table.items()
        if value is not None
    ]


def flags(options: Mapping[str, Any]) -> list[str]:
    """`normal_stress=1e7` is `--normal-stress=1e7`. A dict gives NAME=VALUE for each entry."""
    return [word for name, value in options.items() for word in _flag(name.replace("_", "-"), plain(value))]


def _flag(name: str, value: Any) -> Iterable[str]:
    if value is None or value is False:
        return []
    if value is True:
        return [f"--{name}"]
    if not isinstance(value, Mapping):
        return [f"--{name}={text}" for text in _texts(value)]
    if name == "set":
        return [f"--set={key}={'null' if new is None else toml(new, key)}" for key, new in value.items()]
    return [f"--{name}={key}={text}" for key, entry in value.items() for text in _texts(plain(entry))]


def _texts(value: Any) -> list[str]:
    """A list repeats its flag, and a tuple is a range, LOW:HIGH."""
    if isinstance(value, list):
        return [text for entry in value for text in _texts(plain(entry))]
    if isinstance(value, tuple):
        return [":".join("" if end is None else str(plain(end)) for end in value)]
    return [str(value)]
