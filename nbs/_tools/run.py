"""Run notebooks, each in a fresh kernel, then try each exercise's folded solution against its own check."""

import argparse
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from export import ROOT, notebooks
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

WIDGET = "application/vnd.jupyter.widget-view+json"


def solutions(cells: list[nbformat.NotebookNode]) -> list[nbformat.NotebookNode]:
    """One cell an exercise: the code in its `<details>`, then the `grade(...)` that ends the cell above."""
    found = []
    for exercise, solution in zip(cells, cells[1:]):
        if exercise.cell_type == "code" and (check := re.search(r"^grade\(.*", exercise.source, re.M | re.S)):
            code = "\n".join(re.findall(r"```python\n(.*?)```", solution.source, re.S))
            found.append(nbformat.v4.new_code_cell(f"{code}\nassert {check[0]}"))
    return found


def tidy(notebook: nbformat.NotebookNode) -> None:
    """Drop what needs a live kernel or differs from machine to machine."""
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.execution_count = None
        for output in cell.outputs:
            if "image/png" in output.get("data", {}):  # a lab keeps its still picture
                output.data.pop(WIDGET, None)
        cell.outputs = [
            o for o in cell.outputs if o.get("name") != "stderr" and WIDGET not in o.get("data", {})
        ]
        for output in (output for output in cell.outputs if "execution_count" in output):
            output.execution_count = None


def run(path: Path, save: bool) -> bool:
    notebook, started = nbformat.read(path, as_version=4), time.perf_counter()
    cells = list(notebook.cells)
    notebook.cells += solutions(cells)
    client = NotebookClient(
        notebook,
        timeout=300,
        extra_arguments=["--log-level=ERROR"],
        record_timing=False,
        coalesce_streams=True,
    )
    try:
        client.execute(cwd=path.parent)
    except CellExecutionError as error:
        print(f"FAILED {path.relative_to(ROOT)}\n{error}", flush=True)
        return False
    if save:
        notebook.cells = cells
        tidy(notebook)
        nbformat.write(notebook, path)
    print(f"ran {path.relative_to(ROOT)} in {time.perf_counter() - started:.0f} s", flush=True)
    return True


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all")
    parser.add_argument("--save", action="store_true", help="store the outputs in the notebooks")
    args = parser.parse_args()
    with ThreadPoolExecutor(2) as pool:
        passed = list(pool.map(lambda path: run(path.resolve(), args.save), args.notebooks or notebooks()))
    sys.exit(not all(passed))
