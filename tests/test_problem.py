"""Problems that are made in Python."""

import math

import networkx as nx
import pandas as pd
import pytest

from dualscale import InputError, Problem, solve
from dualscale.problem import Arc, Node

NODES = Node("A", 1), Node("B", -1)


def roads():
    graph = nx.DiGraph()
    graph.add_node("mill", supply=5)
    graph.add_node("shop", supply=-5)
    graph.add_edge("mill", "shop", weight=1)
    graph.add_edge("mill", "depot", weight=2, lower=2)
    graph.add_edge("depot", "shop", weight=3, lower=math.nan)
    return graph


@pytest.mark.parametrize("end", [2, -1, "B", 1.0, None])
def test_an_arc_to_a_missing_node_is_refused(end):
    with pytest.raises(InputError, match=r"Arc 0: its head .* is not the index of a node"):
        Problem(NODES, (Arc(0, end),))


def test_two_nodes_of_one_name_are_refused():
    with pytest.raises(InputError, match="2 nodes are named “A”"):
        Problem((*NODES, Node("A")), ())


def test_a_capacity_below_its_lower_bound_is_refused():
    with pytest.raises(InputError, match="capacity 1 is below its lower bound 2"):
        Problem(NODES, (Arc(0, 1, 2, 1),))


def test_from_networkx_reads_lower_bounds_and_supplies_when_they_are_named():
    problem = Problem.from_networkx(roads(), lower="lower", supply="supply")
    assert solve(problem).cost == 3 * 1 + 2 * 5
    assert not problem.notes


def test_from_networkx_agrees_with_networkx_and_says_what_it_passed_over():
    problem = Problem.from_networkx(roads())
    assert solve(problem).cost == nx.min_cost_flow_cost(roads()) == 0
    assert all(any(flag in note for note in problem.notes) for flag in ("lower=", "supply="))


@pytest.mark.parametrize("blank", [math.nan, math.inf, None, pd.NA])
def test_a_blank_capacity_is_no_limit(blank):
    graph = nx.DiGraph([("a", "b", {"weight": 1, "capacity": blank})])
    assert Problem.from_networkx(graph).arcs[0].upper is None


def test_a_blank_cost_is_refused():
    with pytest.raises(InputError, match="`weight` is nan"):
        Problem.from_networkx(nx.DiGraph([("a", "b", {"weight": math.nan})]))
