"""GraphML. networkx's reader reorders arcs and rounds numbers, so we walk the safe XML."""

import re
from xml.etree import ElementTree

from dualscale.errors import InputError
from dualscale.formats import safexml
from dualscale.formats.records.numbers import written
from dualscale.formats.records.tables import Cell, Kind, Numeral, Source, check_rows, from_records
from dualscale.problem import Problem

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"


def recognises(text: str) -> bool:
    return text.lstrip().lower().startswith(("<?xml", "<graphml", "<!", "<html", "<gexf"))


def read(text: str, place: str, source: Source) -> None:
    check_rows(text.count("<node "), "nodes", place)
    check_rows(text.count("<edge "), "arcs", place)
    document = safexml.parse(text, place)
    graphs = [graph for root in document.children("graphml") for graph in root.children("graph")]
    if len(graphs) != 1 or any(graphs[0].walk("hyperedge")):
        raise InputError(
            f"{place}: XML is read as GraphML with one graph and no hyperedges, and this is not. "
            "Save the network as GraphML, CSV or xlsx."
        )
    graph = graphs[0]
    keys = {key.attributes.get("id", ""): key for key in document.walk("key")}

    def records(tag: str) -> list[tuple[safexml.Element, dict[str, Cell]]]:
        defaults = {
            key.attributes.get("attr.name", name): default.text()
            for name, key in keys.items()
            for default in key.children("default")
            if key.attributes.get("for", "all") in (tag, "all")
        }
        return [(item, {**defaults, **_values(item, keys)}) for item in graph.walk(tag)]

    def add(kind: Kind, found: list[tuple[safexml.Element, dict[str, Cell]]]) -> None:
        rows = [(f"line {element.line}", values) for element, values in found]
        source.tables.append(from_records(place, kind, rows))

    add("nodes", records("node"))
    nodes = source.tables[-1]
    if all(re.fullmatch(r"n\d+(::n\d+)*", n.attributes.get("id", "")) for n in graph.walk("node")):
        nodes.shown_name = next((name for name in ("name", "label") if name in nodes.headers), None)
    default = "false" if graph.attributes.get("edgedefault") == "undirected" else "true"
    edges = records("edge")
    for undirected in False, True:
        some = [
            e for e in edges if (e[0].attributes.get("directed", default) == "false") == undirected
        ]
        if some or not (edges or undirected):
            add("arcs", some)
            source.tables[-1].undirected = undirected
    source.title = _values(graph, keys).get("name") or source.title


def _values(element: safexml.Element, keys: dict[str, safexml.Element]) -> dict[str, Cell]:
    own = ("source", "target") if element.tag == "edge" else ("id",)
    values: dict[str, Cell] = {}
    for data in element.children("data"):
        name = data.attributes.get("key", "")
        about = keys[name].attributes if name in keys else {}
        if "yfiles.type" not in about:
            numeric = about.get("attr.type") in ("int", "long", "float", "double")
            values[about.get("attr.name", name)] = (Numeral if numeric else str)(
                data.text().strip()
            )
        for box in data.walk("Geometry"):
            values |= {
                "x": Numeral(box.attributes.get("x", "")),
                "y": downward(box.attributes.get("y", "")),
            }
        for label in data.walk("NodeLabel", "EdgeLabel"):
            values.setdefault("label", label.text().strip())
    return {name: element.attributes.get(name) for name in own} | {
        name: value for name, value in values.items() if name not in own
    }


def downward(y: str) -> Numeral:
    """Our y for that of a drawing program, whose y points down."""
    return Numeral(y[1:] if y[:1] in ("-", "") else f"-{y.lstrip('+')}")


def write(problem: Problem) -> bytes:
    """With networkx's attribute names, so that its `min_cost_flow` can solve the file."""
    root = ElementTree.Element("graphml", xmlns=_NAMESPACE)
    graph = ElementTree.Element("graph", edgedefault="directed")
    seen: dict[tuple[str, str], list[str]] = {}

    def put(element: ElementTree.Element, **values: str | None) -> None:
        for name, text in values.items():
            if text:
                ElementTree.SubElement(element, "data", key=name).text = text
                seen.setdefault((element.tag, name), []).append(text)

    put(graph, name=problem.title)
    for name, supply, position in problem.nodes:
        x, y = map(repr, position) if position else (None, None)
        put(ElementTree.SubElement(graph, "node", id=name), demand=written(-supply), x=x, y=y)
    for tail, head, lower, upper, cost in problem.arcs:
        put(
            ElementTree.SubElement(
                graph, "edge", source=problem.names[tail], target=problem.names[head]
            ),
            lower=written(lower) if lower else None,
            capacity=None if upper is None else "-1e0" if upper == -1 else written(upper),
            weight=written(cost),
        )
    for (owner, name), texts in seen.items():
        marks = set("".join(texts))
        kind = "double" if marks & {".", "e"} else "long"
        kind = "string" if "/" in marks or owner == "graph" else kind
        ElementTree.SubElement(
            root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind}
        )
    root.append(graph)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))
