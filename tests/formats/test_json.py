"""JSON that other people write."""

import json

import pytest

from tests.formats.answers import cost_of, costs_by_answer
from tests.inputs import described, faults, read

EDGES = [
    {"from": "s", "to": "a", "cost": 1, "capacity": 4},
    {"from": "a", "to": "t", "cost": 2, "capacity": 3},
    {"from": "s", "to": "t", "cost": 7, "capacity": 5},
]
MATRIX = {"supply": [17, 20], "demand": [15, 10, 12], "costs": [[5, 2, 8], [3, 7, 4]]}
BY_NAME = {
    "supplies": {"A": 17, "B": 20},
    "demands": {"P": 15, "Q": 10, "R": 12},
    "cost_matrix": {"B": {"R": 4, "P": 3, "Q": 7}, "A": {"P": 5, "Q": 2, "R": 8}},
}


@pytest.mark.parametrize("top", [MATRIX, BY_NAME])
def test_a_matrix_with_supplies_and_demands(top):
    assert cost_of(json.dumps(top)) == 7 * 5 + 10 * 2 + 8 * 3 + 12 * 4


def test_a_matrix_with_names_capacities_and_a_missing_route():
    top = {
        "sources": ["A", "B"],
        "destinations": ["P", "Q"],
        "supply": [2, 3],
        "demand": [4, 1],
        "cost": [[5, None], [3, 7]],
        "capacity": [[6, 0], [8, 9]],
    }
    assert described(read(json.dumps(top))) == (
        {"A": 2, "B": 3, "P": -4, "Q": -1},
        [("A", "P", 0, 6, 5), ("B", "P", 0, 8, 3), ("B", "Q", 0, 9, 7)],
    )


def test_a_matrix_of_the_wrong_shape_is_refused():
    [fault] = faults(json.dumps(MATRIX | {"costs": [[5, 2, 8], [3, 7]]}))
    assert "does not have these columns" in fault


def test_a_matrix_of_profits_is_a_question():
    top = {"supply": [1, 1], "demand": [1, 1], "profits": [[1, 5], [4, 2]]}
    assert costs_by_answer(json.dumps(top)) == [-9]


@pytest.mark.parametrize(
    ("stated", "cost"),
    [
        ({"source": "s", "sink": "t", "amount": 4}, 16),
        ({"start": "s", "target": "t", "required_flow": 4, "num_nodes": 3}, 16),
        ({"source": "s", "sink": "t"}, 44),
        ({"supply": {"s": 4, "t": -4}}, 16),
    ],
)
def test_what_is_stated_beside_the_arcs(stated, cost):
    assert cost_of(json.dumps({"edges": EDGES, **stated})) == cost


def test_a_number_that_may_be_the_amount_is_a_question():
    top = {"edges": EDGES, "source": "s", "sink": "t", "k": 4}
    assert costs_by_answer(json.dumps(top)) == [16, 44]


def test_an_arc_without_a_cost_is_free_but_a_null_cost_is_refused():
    top = {"source": "s", "sink": "t", "amount": 1}
    arc = {"from": "s", "to": "t"}
    assert cost_of(json.dumps({"edges": [*EDGES, arc], **top})) == 0
    [fault] = faults(json.dumps({"edges": [*EDGES, arc | {"cost": None}], **top}))
    assert "arc 4, field “cost”: the cost is missing" in fault


NODES = [{"id": "A", "demand": -2}, {"id": "B", "demand": 2}]
LINK = {"source": "A", "target": "B", "weight": 3}


@pytest.mark.parametrize(
    "top",
    [
        {"nodes": NODES, "links": [LINK | {"source": 0, "target": 1}]},
        {"nodes": NODES, "links": [LINK | {"source": NODES[0], "target": NODES[1]}]},
        {"nodes": NODES, "adjacency": [[{"id": "B", "weight": 3}], []]},
        {"graph": {"nodes": NODES, "edges": [LINK]}},
        {"elements": {"nodes": [{"data": node} for node in NODES], "edges": [{"data": LINK}]}},
        {"elements": [{"data": item} for item in (*NODES, LINK)]},
        {
            "nodes": [{"key": n["id"], "attributes": {"demand": n["demand"]}} for n in NODES],
            "edges": [{"source": "A", "target": "B", "attributes": {"weight": 3}}],
        },
    ],
    ids=["by index", "D3", "adjacency", "nested", "Cytoscape", "Cytoscape list", "graphology"],
)
def test_the_dialects_of_node_link(top):
    problem = read(json.dumps({"directed": True, **top}))
    assert described(problem) == ({"A": 2, "B": -2}, [("A", "B", 0, None, 3)])
