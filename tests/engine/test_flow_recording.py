"""A link names a step by its number, so the paths and cycles of a run must never change."""

import json

from dualscale import load
from tests import released
from tests.inputs import FIXTURES

SAMPLES = "first-lesson", "detours", "circulation", "transportation", "zadeh", "random-12-3"


def record():
    found = {}
    for name in SAMPLES:
        for algorithm in "shortest-paths", "cycle-cancelling":
            _, output = released.command("trace", name, "--algorithm", algorithm, "--json")
            lines = map(json.loads, output.splitlines())
            sent = [(line["route"], line["amount"]) for line in lines if line["kind"] == "augment"]
            found[f"{algorithm} {name}"] = {
                "routes": released.digest(sent),
                "step numbers": released.digest(released.step_numbers(load(name), algorithm)),
            }
    return found


def test_paths_and_cycles_are_as_recorded():
    assert record() == json.loads((FIXTURES / "flow-runs-1.json").read_text())
