import nbformat
from nbclient import NotebookClient


def test_the_example_is_stored_without_outputs_and_runs(clone):
    notebook = nbformat.read(clone / "python" / "examples" / "two-laws.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    NotebookClient(notebook, timeout=600).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    assert sum("image/png" in data for data in shown) == 3
    assert shown[-1]["text/html"].startswith("<iframe srcdoc=")
