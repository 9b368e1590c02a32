"""A problem as rows of cells, for writing."""

from dualscale.exact import Exact
from dualscale.problem import Problem

Value = str | Exact | float | None


def rows_of(problem: Problem) -> dict[str, list[list[Value]]]:
    """The node table and the arc table, each with its header."""
    placed = any(node.position for node in problem.nodes)
    nodes: list[list[Value]] = [["node", "supply", *(["x", "y"] if placed else [])]]
    for name, supply, position in problem.nodes:
        nodes.append([name, supply, *((position or (None, None)) if placed else ())])
    arcs: list[list[Value]] = [["from", "to", "lower", "capacity", "cost"]]
    for tail, head, lower, upper, cost in problem.arcs:
        # A bare −1 would be read as "no limit".
        limit = "inf" if upper is None else "(1)" if upper == -1 else upper
        arcs.append([problem.names[tail], problem.names[head], lower, limit, cost])
    return {"nodes": nodes, "arcs": arcs}
