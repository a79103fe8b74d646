from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import gouge

CRITICAL_STIFFNESS = 10e6 * (0.015 - 0.01) / 1e-5


def test_stability_matches_the_closed_form(slider):
    found = gouge.stability(slider, set={"slider.damping": np.float32(0), "friction.b": np.float64(0.015)})
    assert found["criticalStiffness"] == pytest.approx(CRITICAL_STIFFNESS)
    assert found["stable"] is False


def test_a_dict_may_hold_arrays_and_any_text(slider):
    title = 'a "title" with \\, $HOME, é, 🪨\nand a second line'
    times = np.linspace(1, 1000, 7)
    run = gouge.run({**slider, "title": title, "output": {"times": pd.Series(times)}, "solver": None})
    assert run.summary["title"] == title
    assert list(run.series.time) == list(times)


def test_a_change_may_be_longer_than_a_command_line():
    times = np.linspace(1, 2000, 20_000)
    assert list(gouge.run("creep", set={"output.times": times}).series.time) == list(times)


def test_none_removes_a_key_and_a_dict_finds_files_in_the_working_folder(slider):
    gouge.command("laws", "slip", out="mine.law.toml")
    slider["friction"]["law"] = Path("mine.law.toml")
    with pytest.warns(gouge.GougeWarning, match="no initial condition"):
        scenario = gouge.run(slider, set={"initial": None}).summary["scenario"]
    assert 'name = "slip"' in scenario["friction"]["lawText"]
    assert "initial" not in scenario


def test_a_path_may_begin_with_a_dash(clone):
    Path("-creep.toml").write_text((clone / "examples" / "creep.toml").read_text())
    assert gouge.run(Path("-creep.toml"), out="-out").summary["regime"] == "creep"


def test_verify_tells_of_no_convergence_without_raising(slider):
    assert gouge.verify(slider)["converged"] is True
    assert gouge.verify(slider, set={"solver.tolerance": 1e-3}, within=1e-7)["converged"] is False


def test_a_sweep_finds_the_critical_stiffness(slider):
    stiffness = CRITICAL_STIFFNESS * np.array([0.3, 3])
    sweep = gouge.sweep(slider, {"slider.stiffness": stiffness}, jobs=1, keep_runs=True)
    assert list(sweep.table["slider.stiffness"]) == list(stiffness)
    assert list(sweep.table.regime) == ["stick-slip", "creep"]
    assert list(sweep.events.time) == list(sweep.runs[1].events.time) != []


def test_a_table_is_measured_as_its_file_is(clone):
    table = pd.read_csv(clone / "examples" / "synthetic-steps.csv", comment="#", index_col=0)
    steps = gouge.measure("synthetic-steps").steps
    assert len(steps) == 2
    pd.testing.assert_frame_equal(gouge.measure(table).steps, steps)


def test_a_fit_recovers_the_slider_that_made_its_record(slider):
    loading = [{"velocity": 1e-6, "duration": 200}, {"velocity": 1e-5, "duration": 30}]
    times = np.r_[np.arange(1, 200), np.linspace(200, 230, 301)]
    changes = {"loading": loading, "slider.stiffness": 5e10, "initial.slipRate": 1e-6, "output.times": times}
    series = gouge.run(slider, set=changes).series
    record = {"time (s)": series.time, "displacement (m)": series.loadPoint, "friction": series.friction}
    fit = gouge.fit(
        record, "aging", normal_stress="10 MPa", fix={"stiffness": 5e10}, bound={"dc": ("1 um", 1e-4)}
    )
    found = {name: fit.parameters[name] for name in ("a", "b", "dc")}
    assert found == pytest.approx({"a": 0.01, "b": 0.015, "dc": 1e-5}, rel=0.02)
    assert gouge.stability(fit.scenario)["a"] == pytest.approx(found["a"])


def test_any_command_can_be_called(slider):
    (path,) = gouge.command("convert", slider, to="gouge", slip_rate="1 um/s")["files"]
    assert gouge.stability(path)["a"] == pytest.approx(0.01)
