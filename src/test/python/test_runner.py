"""The notebook runner, and what it has stored."""

import os
import runpy
import sys

import nbformat
import pytest
from product import QUICK_JVM, ROOT, run, write_notebook

RUNNER = ROOT / "src/main/python/run_notebooks.py"
has_gurobi_time = runpy.run_path(str(RUNNER))["has_gurobi_time"]
TIMED = 'System.out.println("OPTIMAL: 0 conflicts, cost 1 (proved best), by gurobi in 0.50 s");'


def test_the_runner_stores_outputs_but_not_errors_large_ones_or_times_of_gurobi(tmp_path):
    good = write_notebook(tmp_path / "good.ipynb", "6 * 7", (TIMED, "gurobi-times"))
    sources = {"bad": "1 / 0", "large": '"x".repeat(1_500_000)', "timed": TIMED}
    refused = [write_notebook(tmp_path / f"{name}.ipynb", source) for name, source in sources.items()]
    before = [path.read_bytes() for path in refused]
    done = run(
        sys.executable, RUNNER, "--store", good, *refused, exits=[1], env={**os.environ, "JJAVA_JVM_OPTS": QUICK_JVM}
    )

    assert "1 passed, 3 failed" in done.stdout
    assert "/ by zero" in done.stderr and "the limit is 1,500,000" in done.stderr and "Tag it" in done.stderr
    answer, timed = nbformat.read(good, 4).cells
    assert (answer.outputs[0].data["text/plain"], timed.outputs) == ("42", [])
    assert [path.read_bytes() for path in refused] == before


def test_a_lab_fails_if_its_worked_solution_is_wrong(tmp_path):
    lab = write_notebook(tmp_path / "lab.ipynb", ("int n = 0;", "exercise-1"), 'n == 7 ? "✓" : "✗ " + n')
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions/lab.md").write_text("## Exercise 1\n\n```java\nint n = 8;\n```\n")

    assert "fails its check:\n✗ 8" in run(sys.executable, RUNNER, lab, exits=[1]).stderr


def chart(name):
    figure = {"data": [{"name": name}], "layout": {"xaxis": {"title": "seconds"}}}
    return {"application/vnd.plotly.v1+json": figure}


@pytest.mark.parametrize(
    ("data", "timed"),
    [
        ({"text/plain": " solver | seconds |\n gurobi | 0.8 |"}, True),
        ({"text/plain": " solver | Mean [secondsToBest] |\n gurobi | 0.8 |"}, True),
        ({"text/plain": " solver | meanSeconds |\n gurobi | 0.8 |"}, True),
        ({"text/plain": "Explored 1 nodes (9 simplex iterations) in 0.02 seconds"}, True),
        (chart("gurobi"), True),
        (chart("cp-sat"), False),
        ({"text/plain": " solver | cost | gurobiSeconds |\n gurobi | 36 | 3619 |"}, False),
        ({"text/plain": " solver | seconds | gurobiSeconds |\n cp-sat | 0.4 | 1032 |"}, False),
    ],
)
def test_a_time_of_gurobi_is_told_from_the_articles_and_from_other_solvers(data, timed):
    assert has_gurobi_time({"data": data}) == timed


def test_no_stored_output_has_a_time_of_gurobi():
    stored = [
        (f"{path.name}: {cell.source}", cell.metadata.get("tags", []), output)
        for path in ROOT.glob("notebooks/*.ipynb")
        for cell in nbformat.read(path, 4).cells
        for output in cell.get("outputs", [])
    ]

    assert stored
    assert [place for place, tags, output in stored if "gurobi-times" in tags or has_gurobi_time(output)] == []
