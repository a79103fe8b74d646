import os
from pathlib import Path

import pytest

import gouge

CLONE = Path(__file__).parents[2]
os.environ.setdefault("GOUGE", str(CLONE))


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    folder = tmp_path / "a folder, é"
    folder.mkdir()
    monkeypatch.chdir(folder)


@pytest.fixture
def clone():
    return CLONE


@pytest.fixture
def slider():
    return {
        "model": "spring-slider",
        "normalStress": "10 MPa",
        "friction": {"law": "aging", "a": 0.01, "b": 0.015, "dc": 1e-5},
        "slider": {"stiffness": 2e9, "damping": 5e6},
        "initial": {"slipRate": 5e-7},
        "loading": [{"velocity": 1e-6, "duration": 1000}],
    }


@pytest.fixture(scope="session")
def fault(tmp_path_factory):
    changes = {"fault.cells": 100, "duration": "400 yr"}
    return gouge.run("gouge-fault", set=changes, out=tmp_path_factory.mktemp("fault"))
