import os
import shutil
import signal
import warnings
from pathlib import Path

import numpy as np
import pytest

import gouge

LONG = {"loading.duration": 1e7, "output.times": [1e7], "solver.maxSteps": 10**9}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"slider.stifness": 1}, r"^slider.*stifness.*Did you mean .?stiffness"),
        ({"friction.a": np.nan}, "friction.a"),
        ({"friction.a": 1j}, "friction.a: .* complex"),
        ({"loading.duration": np.timedelta64(5, "ns")}, "loading.duration: .* timedelta64"),
    ],
)
def test_bad_input_raises_gouge_s_message_and_writes_nothing(slider, changes, message):
    with pytest.raises(gouge.InputError, match=message):
        gouge.run(slider, set=changes)
    assert os.listdir() == []


def test_an_unknown_keyword_is_refused():
    with pytest.raises(ValueError, match="unknown option '--overwrit'"):
        gouge.run("creep", overwrit=True)


def test_earlier_results_stay_unless_overwritten():
    gouge.run("creep", out="kept")
    with pytest.raises(gouge.InputError, match="already holds results"):
        gouge.run("stick-slip", out="kept")
    assert gouge.run("stick-slip", out="kept", overwrite=True).summary["regime"] == "stick-slip"


def test_a_failed_run_leads_to_its_output(slider):
    with pytest.raises(gouge.RunError, match="steps") as caught:
        gouge.run(slider, set={"solver.maxSteps": 20})
    with pytest.warns(gouge.GougeWarning, match="its status is failed"):
        assert len(gouge.open(caught.value.folder).series) > 10


def test_a_warning_comes_once_from_the_caller_s_line(slider):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        gouge.run(slider, set={"initial.slipRate": 1e-6})
    assert [(each.category, each.filename) for each in caught] == [(gouge.GougeWarning, __file__)]
    assert "unstable" in str(caught[0].message)


@pytest.mark.filterwarnings("ignore::gouge.GougeWarning")
def test_an_interrupt_stops_the_run_where_it_can_resume(slider):
    def interrupt(share, text):
        assert 0 < share < 1
        assert "event" in text
        signal.raise_signal(signal.SIGINT)

    times = []
    for resume in (False, True):
        with pytest.raises(KeyboardInterrupt, match="out='long' and resume=True"):
            gouge.run(slider, set=LONG, out="long", resume=resume, progress=interrupt)
        summary = gouge.open("long").summary
        assert summary["status"] == "interrupted"
        times.append(summary["time"])
    assert times[1] > times[0] > 0


def test_progress_is_shown_only_if_asked_for_off_a_terminal(monkeypatch, capsys):
    Path("mock.js").write_text(
        """console.error('{"type": "progress", "share": 0.5, "message": "50%"}'); console.log("{}")"""
    )
    monkeypatch.setenv("GOUGE", "mock.js")
    gouge.command("run")
    assert capsys.readouterr().err == ""
    gouge.command("run", progress=True)
    assert capsys.readouterr().err == "50%\r   \r"


def test_the_command_line_is_found_in_every_way(clone, monkeypatch):
    script = clone / "dist" / "cli.js"
    Path("gouge").symlink_to(script)
    monkeypatch.setenv("PATH", os.pathsep.join([os.getcwd(), os.path.dirname(shutil.which("node"))]))
    for value in ("", script, Path("gouge").absolute(), f'node "{script}"'):
        monkeypatch.setenv("GOUGE", str(value))
        assert gouge.stability("creep")["stable"] is True


@pytest.mark.parametrize("value", ["", ".", "no-such-program", "it's"])
def test_a_missing_command_line_says_how_to_get_it(monkeypatch, value):
    monkeypatch.setenv("PATH", os.getcwd())
    monkeypatch.setenv("GOUGE", value)
    with pytest.raises(gouge.NotInstalledError, match="npm"):
        gouge.run("creep")


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("console.error('last words'); process.kill(process.pid, 9)", gouge.RunError, "signal 9.*last words"),
        ("console.error(`error: unknown command '${process.argv[2]}'`)", gouge.NotInstalledError, "older"),
    ],
)
def test_a_command_line_that_gives_no_answer(monkeypatch, code, error, message):
    Path("mock.js").write_text(code)
    monkeypatch.setenv("GOUGE", "mock.js")
    with pytest.raises(error, match=message):
        gouge.run("creep")
