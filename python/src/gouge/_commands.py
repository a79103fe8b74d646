"""The commands. Any further flag is a keyword: `checkpoint_every="1 min"` is `--checkpoint-every "1 min"`."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._process import command
from ._progress import Progress
from ._results import Fit, Measurement, Run, Sweep

PathLike = str | os.PathLike[str]
#: The name of a bundled example, a file, or a dict of the same shape, which may hold NumPy arrays.
Scenario = PathLike | Mapping[str, Any]
#: Values by key, as in {"loading[2].velocity": "10 um/s"}. None removes a key.
Changes = Mapping[str, Any] | None
#: The name of a bundled record, a file, or its columns, named with units as in a file's header.
Record = PathLike | pd.DataFrame | Mapping[str, Any]


def run(
    scenario: Scenario,
    *,
    set: Changes = None,
    out: PathLike | None = None,
    overwrite: bool = False,
    resume: bool = False,
    progress: Progress = None,
    **options: Any,
) -> Run:
    """Runs a scenario. The results go to `out`, or else to results/NAME, numbered if that is taken."""
    answer = command(
        "run", scenario, set=set, out=out, overwrite=overwrite, resume=resume, progress=progress, **options
    )
    return Run(answer["folder"])


def stability(scenario: Scenario, *, set: Changes = None) -> dict[str, Any]:
    """Says whether it will creep or stick and slip, without running it: `stable`, `verdict` and more."""
    return _findings(command("stability", scenario, set=set))


def verify(
    scenario: Scenario,
    *,
    set: Changes = None,
    within: float | str | None = None,
    progress: Progress = None,
    **options: Any,
) -> dict[str, Any]:
    """Reruns with tighter steps and twice the cells. If the results differ, `converged` is False."""
    return _findings(command("verify", scenario, set=set, within=within, progress=progress, **options))


def sweep(
    scenario: Scenario,
    axes: Changes = None,
    *,
    set: Changes = None,
    out: PathLike | None = None,
    overwrite: bool = False,
    resume: bool = False,
    progress: Progress = None,
    **options: Any,
) -> Sweep:
    """Runs every combination in the [sweep] table, to which `axes` adds lists or arrays by key."""
    changes = {**(set or {}), **{f"sweep.{key}": values for key, values in (axes or {}).items()}}
    answer = command(
        "sweep",
        scenario,
        set=changes,
        out=out,
        overwrite=overwrite,
        resume=resume,
        progress=progress,
        **options,
    )
    return Sweep(answer["folder"])


def fit(
    data: Record,
    law: PathLike = "gouge",
    *,
    out: PathLike | None = None,
    overwrite: bool = False,
    progress: Progress = None,
    **options: Any,
) -> Fit:
    """Fits a law to a laboratory record, as in `fit("run.csv", "slip", bound={"dc": ("1 um", "50 um")})`."""
    return Fit(_on_record("fit", data, law=law, out=out, overwrite=overwrite, progress=progress, **options))


def measure(
    data: Record, *, out: PathLike | None = None, overwrite: bool = False, **options: Any
) -> Measurement:
    """Measures the steps, holds and stick-slip of a laboratory record, with no law."""
    return Measurement(_on_record("measure", data, out=out, overwrite=overwrite, **options))


def _findings(answer: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in answer.items() if key not in ("formatVersion", "text")}


def _on_record(name: str, data: Record, **options: Any) -> str:
    """Returns the folder."""
    if isinstance(data, str | os.PathLike):
        return str(command(name, data, **options)["folder"])
    table = pd.DataFrame(data)
    with tempfile.TemporaryDirectory(prefix="gouge-") as scratch:
        path = Path(scratch, "record.csv")
        # An index with a name is a column, such as the time.
        table.to_csv(path, index=any(label is not None for label in table.index.names))
        return str(command(name, path, **options)["folder"])
