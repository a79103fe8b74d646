import copy
import html
import json
import pickle
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import gouge

YEAR = 365.25 * 86400
coarse = pytest.mark.filterwarnings("ignore::gouge.GougeWarning")


def test_tables_have_every_digit(fault):
    assert len(fault.events) >= 2
    assert list(fault.events.time) == [event["time"] for event in fault.summary["events"]]
    rows = (fault.folder / "series.csv").read_text().splitlines()[1:]
    assert fault.series.to_numpy().tolist() == [[float(cell) for cell in row.split(",")] for row in rows]
    assert set(fault.stations[0].dtypes) == {np.dtype(float)}


def test_fields_have_units_and_agree_with_the_tables(fault):
    slip = fault.fields.slip
    assert (slip.dims, slip.units, slip.time.units) == (("time", "position"), "m", "s")
    assert slip.time[-1] == 400 * YEAR
    np.testing.assert_allclose(slip[-1], fault.final_state.slip, rtol=1e-6)


def test_stations_keep_their_order_past_nine():
    places = np.linspace(1e3, 12e3, 12)
    changes = {"normalStress": {"at": [0, 4e4], "value": [4e7, 8e7]}, "output.stations": places}
    run = gouge.run("gouge-fault", set={**changes, "fault.cells": 1000, "duration": "1 yr"})
    np.testing.assert_allclose([table.normalStress[0] for table in run.stations], 4e7 + 1e3 * places)


def test_any_table_is_found_and_a_missing_one_is_explained(slider):
    folder = gouge.run(slider).folder
    (folder / "my-notes.csv").write_text("x,name\n1,NA\n2,half a ro")
    run = gouge.open(folder)
    assert run.my_notes.to_dict("list") == {"x": [1], "name": ["NA"]}
    assert "my_notes" in dir(run)
    assert run.stations == []
    with pytest.raises(AttributeError, match=r"has no fields. It has: .*series"):
        _ = run.fields


def test_an_empty_catalogue_is_numeric():
    assert gouge.run("creep").events.time.dtype == float


def test_results_survive_a_change_of_folder_and_a_pickle(monkeypatch):
    run = gouge.run("creep")
    assert run.folder == Path.cwd() / "results" / "creep"
    monkeypatch.chdir("..")
    for other in (pickle.loads(pickle.dumps(run)), copy.copy(run)):
        assert other.series.time.iloc[-1] == 2000


def test_the_report_is_framed_whole(fault):
    _, page, rest = fault._repr_html_().split('"', 2)
    assert html.unescape(page) == fault.report.read_text("utf-8")
    assert "allow-same-origin" not in rest


@pytest.mark.filterwarnings("ignore:Consolidated metadata")
def test_xarray_alone_copies_a_store(fault):
    xr.open_zarr(fault.folder / "fields.zarr").to_zarr("copy.zarr")
    xr.testing.assert_identical(xr.open_zarr("copy.zarr"), fault.fields)


@coarse
@pytest.mark.filterwarnings("ignore:Consolidated metadata")
def test_a_compressed_store_is_smaller_and_the_same(fault):
    changes = {"fault.cells": 100, "duration": "400 yr", "output.fields.compress": True}
    small = gouge.run("gouge-fault", set=changes)
    small.fields.to_zarr("copy.zarr")
    xr.testing.assert_identical(xr.open_zarr("copy.zarr"), fault.fields)
    sizes = [(run.folder / "fields.zarr" / "slip" / "0.0").stat().st_size for run in (small, fault)]
    assert sizes[0] < sizes[1] / 1.5


@coarse
def test_a_plane_has_maps_and_sections():
    run = gouge.run("bp5", set={"fault.cells": [16, 8], "duration": "1 yr"})
    assert run.fields.slip.dims == ("time", "z", "x")
    assert run.fields.slip.shape[1:] == (8, 16)
    assert run.strike_section.slip.shape[1] == 16
    assert run.depth_section.slip.shape[1] == 8


@coarse
def test_the_first_release_s_results_open_and_resume(clone):
    zipfile.ZipFile(clone / "test" / "fixtures" / "stored-v1.zip").extractall()
    kinds = {name: type(gouge.open(name)).__name__ for name in ("fault", "sweep", "fit", "compare")}
    assert kinds == {"fault": "Run", "sweep": "Sweep", "fit": "Fit", "compare": "Results"}
    before = gouge.open("fault").fields.slip.load()[:-2]
    after = gouge.run("fault.toml", set={"duration": 3e8}, out="fault", resume=True).fields.slip
    assert after.time[-1] == 3e8
    xr.testing.assert_equal(after[: len(before)], before)


def test_what_is_no_result_is_refused(fault):
    with pytest.raises(gouge.InputError, match="no folder"):
        gouge.open("nowhere")
    with pytest.raises(gouge.InputError, match="holds no results"):
        gouge.open(".")
    shutil.copytree(fault.folder, "changed")
    for text, cause in (('{"status":', "damaged"), (json.dumps({"formatVersion": 2}), "format version 2")):
        Path("changed/summary.json").write_text(text)
        with pytest.raises(gouge.InputError, match=cause):
            gouge.open("changed")
