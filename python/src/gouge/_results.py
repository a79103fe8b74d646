"""A folder of results. Its tables and fields are whatever it holds, and each is read when first asked for."""

import io
import json
import os
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import pandas as pd

from ._errors import InputError, warn

if TYPE_CHECKING:
    import xarray as xr

FORMAT_VERSION = 1

Content = TypeVar("Content")


class Files(Mapping[str, Content]):
    """The files of one kind in a folder, by their names without the ending."""

    def __init__(self, folder: Path, ending: str, read: Callable[[Path], Content]) -> None:
        # As people count, so that station-10 follows station-9.
        paths = sorted(folder.glob(f"[!.]*{ending}"), key=lambda path: (len(path.stem), path.stem))
        self._paths = {path.stem: path for path in paths}
        self._read = read
        self._cache: dict[str, Content] = {}

    def __getitem__(self, name: str) -> Content:
        if name not in self._cache:
            self._cache[name] = self._read(self._paths[name])
        return self._cache[name]

    def __contains__(self, name: object) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)

    def __repr__(self) -> str:
        return f"<{', '.join(self) or 'none'}>"


def _read_table(path: Path) -> pd.DataFrame:
    content = path.read_bytes()
    # A run that was killed, or is still at work, may have written half a row.
    whole_rows = io.BytesIO(content[: content.rfind(b"\n") + 1] or content)
    # The default parser is off by an ulp at times, and would take the text "NA" for a missing value.
    table = pd.read_csv(
        whole_rows,
        float_precision="round_trip",
        keep_default_na=False,
        na_values=["", "NaN"],
        low_memory=False,
    )
    return table.astype(float) if table.empty else table


def _read_store(path: Path) -> "xr.Dataset":
    # Imported here, since that takes longer than a small run does.
    import xarray as xr

    # Times are plain seconds: NumPy's own end after 292 years.
    fields: xr.Dataset = xr.open_zarr(path, chunks=None, decode_timedelta=False)
    # The codecs of a compressed store would stop zarr 3 from copying it.
    for variable in fields.variables.values():
        for key in ("compressor", "compressors", "filters"):
            variable.encoding.pop(key, None)
    return fields


class Results:
    """Any folder that Gouge wrote. Its files are attributes too: `final_state` is final-state.csv."""

    #: The first of these that a folder holds is its summary.
    _SUMMARIES: ClassVar[tuple[str, ...]] = ("compare.json", "verify.json", "law.json")

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).expanduser().absolute()
        path = self._summary_in(self.folder)
        if path is None:
            raise InputError(f"{self.folder} holds no {' or '.join(self._SUMMARIES)}.")
        try:
            #: The folder's JSON file.
            self.summary: dict[str, Any] = json.loads(path.read_text("utf-8"))
            version = self.summary.get("formatVersion")
        except (ValueError, AttributeError) as error:
            raise InputError(f"{path} is damaged: it is not whole JSON.") from error
        if version != FORMAT_VERSION:
            raise InputError(f"{path} has format version {version}, but this package reads {FORMAT_VERSION}.")
        #: Every CSV file.
        self.tables: Mapping[str, pd.DataFrame] = Files(self.folder, ".csv", self._read_table)
        #: Every Zarr store. Values stay on disk until they are used.
        self.stores: Mapping[str, xr.Dataset] = Files(self.folder, ".zarr", _read_store)

    @classmethod
    def _summary_in(cls, folder: Path) -> Path | None:
        return next((folder / name for name in cls._SUMMARIES if (folder / name).is_file()), None)

    def _read_table(self, path: Path) -> pd.DataFrame:
        return _read_table(path)

    @property
    def report(self) -> Path:
        """The page with its figures."""
        return self.folder / "report.html"

    def __getattr__(self, name: str) -> Any:
        # Copying and unpickling ask before there is a folder.
        if name.startswith("_") or "stores" not in vars(self):
            raise AttributeError(name)
        for files in (self.tables, self.stores):
            if (stem := name.replace("_", "-")) in files:
                return files[stem]
        raise AttributeError(
            f"{self.folder} has no {name}. It has: {', '.join(self._names()) or 'no tables'}."
        )

    def _names(self) -> list[str]:
        return [stem.replace("-", "_") for stem in (*self.tables, *self.stores)]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._names()]

    def __repr__(self) -> str:
        return f"<gouge.{type(self).__name__} in {self.folder}: {', '.join(self._names()) or 'no tables'}>"

    def _repr_html_(self) -> str | None:
        """The report, in a frame that keeps its scripts and styles apart from the notebook's."""
        if not self.report.is_file():
            return None
        page = escape(self.report.read_text("utf-8"))
        return (
            f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" title="Report of Gouge" '
            'style="width: 100%; height: 720px; border: 0"></iframe>'
        )


class Run(Results):
    """A run. A fault also has `fields`, and a plane `strike_section` and `depth_section`."""

    _SUMMARIES = ("summary.json",)

    series: pd.DataFrame
    events: pd.DataFrame
    fields: "xr.Dataset"

    def _read_table(self, path: Path) -> pd.DataFrame:
        # Gouge writes 50000000.0 as 50000000, which must not make a column of integers.
        return _read_table(path).astype(float) if _is_streamed(path.stem) else _read_table(path)

    def _numbered(self, stem: str) -> list[pd.DataFrame]:
        return [self.tables[name] for name in self.tables if re.fullmatch(rf"{stem}-\d+", name)]

    @property
    def stations(self) -> list[pd.DataFrame]:
        """In the order of `output.stations`."""
        return self._numbered("station")

    @property
    def surface(self) -> list[pd.DataFrame]:
        """In the order of `output.surface`."""
        return self._numbered("surface")


def _is_streamed(stem: str) -> bool:
    return re.fullmatch(r"series|final-state|(station|surface)-\d+", stem) is not None


class Sweep(Results):
    """A sweep. One that Slurm is still working on has no tables yet."""

    _SUMMARIES = ("sweep.json",)

    @property
    def table(self) -> pd.DataFrame:
        """A row for each run."""
        table: pd.DataFrame = self.__getattr__("sweep")
        return table

    @property
    def events(self) -> pd.DataFrame:
        """The events of all runs, with the number of each one's `run`."""
        table: pd.DataFrame = self.__getattr__("sweep_events")
        return table

    @cached_property
    def runs(self) -> dict[int, Run]:
        """With `keep_runs=True`: each run's whole folder, by its number in the column `run`."""
        folders = self.folder.glob("sweep-folders/run-*/summary.json")
        return dict(
            sorted((int(path.parent.name.removeprefix("run-")), Run(path.parent)) for path in folders)
        )


class Fit(Results):
    """A law fitted to a record."""

    _SUMMARIES = ("fit.json",)

    @property
    def parameters(self) -> dict[str, float]:
        """Of a record with one step, or one that was fitted with `together=True`."""
        if "parameters" not in self.summary:
            raise InputError("Each step has its own parameters: see `steps`, or fit with together=True.")
        return dict(self.summary["parameters"])

    @property
    def scenario(self) -> Path:
        """A scenario with the fitted law, for `gouge.run`."""
        return self.folder / "fitted.toml"


class Measurement(Results):
    """What a record shows with no law: `steps`, `holds`, `events` and more."""

    _SUMMARIES = ("measure.json",)

    steps: pd.DataFrame
    holds: pd.DataFrame
    events: pd.DataFrame


def open(folder: str | os.PathLike[str]) -> Any:
    """Opens stored results, as a `Run`, `Sweep`, `Fit`, `Measurement` or plain `Results`.

    It needs no command line. Where the kind is known, its class does the same, with a known type.
    """
    path = Path(folder).expanduser()
    kind = next((kind for kind in (Run, Sweep, Fit, Measurement, Results) if kind._summary_in(path)), None)
    if kind is None:
        raise InputError(
            f"{path} holds no results of Gouge." if path.is_dir() else f"There is no folder {path}."
        )
    results = kind(path)
    if kind is Run and (status := results.summary["status"]) != "complete":
        cause = results.summary.get("message", "")
        warn(f"The run in {path} is not complete: its status is {status}. {cause}".strip())
    return results
