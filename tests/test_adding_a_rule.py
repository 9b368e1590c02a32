"""One line in the registry is enough for a new rule. lesson/test_sentences checks its words."""

import ast
import json
import re
from pathlib import Path

import pytest

from dualscale import load, solve
from dualscale.engine.network import Network
from dualscale.engine.rules import DEFAULT, RULES
from dualscale.figures.charts import comparison as charts
from dualscale.lesson import comparison
from dualscale.lesson.algorithms import cut_algorithms
from tests import oracles
from tests.lesson.quartering import Quartering

ROOT = Path(__file__).parents[1]


@pytest.fixture
def quartering(monkeypatch):
    monkeypatch.setitem(RULES, "quartering", Quartering)
    return "quartering"


def test_it_solves_and_traces(quartering, cli):
    for problem in oracles.varied_problems(30):
        oracles.assert_proved(problem, solve(problem, quartering))
    status, output, _ = cli("trace", "first-lesson", "--algorithm", quartering, "--json")
    lines = [json.loads(line) for line in output.splitlines()]
    assert [line["delta"] for line in lines if line["kind"] == "phase"] == ["2", "1/2", "1/8"]
    assert (status, lines[-1]["cost"]) == (0, "75")


def test_it_is_compared(quartering):
    problem = load("first-lesson")
    works = {name: comparison.measure(problem, name, seconds=99) for name in cut_algorithms()}
    title, _, _, phases, _ = comparison.work_rows(Network(problem), works)[-1]
    assert (title, phases) == ("Quartering", "3")
    assert charts.climbs(works, "cuts").data[-1].y[-1] == 75
    assert comparison.first_difference(problem, DEFAULT, quartering)[1] == (
        "They never differ: both cancel the same 7 cuts."
    )
    assert "Quartering raises {" in comparison.first_difference(problem, "hassin", quartering)[1]


@pytest.mark.parametrize("file", ["run.html", "slides.tex", "table.csv", "steps.svg"])
def test_it_is_exported(quartering, cli, file):
    status, _, _ = cli("export", "first-lesson", "--algorithm", quartering, "-o", file)
    written = Path(file).read_text(encoding="utf-8-sig")
    assert status == 0
    assert "75" in written
    if file == "slides.tex":
        assert "falls to" in written
        assert "halves" not in written
        assert "Newton" not in written


def test_no_code_branches_on_an_algorithms_name():
    sources = [*ROOT.glob("dualscale/**/*.py"), *ROOT.glob("pages/*.py")]
    tests = (
        (path.name, node.lineno, part.value)
        for path in sources
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Compare | ast.MatchValue)
        for part in ast.walk(node)
        if isinstance(part, ast.Constant)
    )
    assert [test for test in tests if test[2] in RULES] == []
    quoted = re.compile("|".join(f'"{name}"' for name in RULES))
    scripts = list(ROOT.glob("dualscale/**/*.js"))
    assert scripts
    assert [path.name for path in scripts if quoted.search(path.read_text(encoding="utf-8"))] == []
