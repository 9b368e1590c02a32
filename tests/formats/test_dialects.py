"""Graph files as other programs write them, and formats that are named but not read."""

import pytest

from tests.formats.answers import cost_of
from tests.inputs import archive, described, faults, read

ONE_ARC = {"A": 2, "B": -2}, [("A", "B", 0, None, 3)]
GML = """graph [ directed 1
  node [ id 0 label "A" demand -2 ]
  node [ id 1 label "B" demand 2 ]
  edge [ source 0 target 1 weight 3 ] ]"""
GRAPHML = """<graphml>
  <key id="d" for="node" attr.name="demand"/><key id="n" for="node" attr.name="capacity"/>
  <key id="w" for="edge" attr.name="weight"/><key id="u" for="edge" attr.name="capacity"/>
  <graph edgedefault="directed">
    <node id="A"><data key="d">-2</data></node><node id="B"><data key="d">2</data></node>
    <edge source="A" target="B"><data key="w">3</data></edge>
  </graph>
</graphml>"""
LGF = "@nodes\nlabel supply\nA 2\nB -2\n@arcs\n cost\nA B 3\n"


def changed(content, old, new):
    assert old in content
    return content.replace(old, new)


@pytest.mark.parametrize(
    ("content", "old", "new"),
    [
        (GML, "graph [", 'Creator "igraph version 0.10"\nVersion 1\ngraph\n['),
        (GML, "label", "name"),
        (GML, "weight 3", "weight 3 capacity Inf"),
        (GML, "weight 3", "weight 3 capacity +INF"),
        (GML, "weight 3", "weight 3 capacity NaN"),
        (GML, "weight 3", "weight 0.3E1 # a remark\n"),
        (GML, "weight 3", 'weight 3 remark "over\ntwo [lines]"'),
        (GML, '"A"', '"&#65;"'),
        (GRAPHML, "</edge>", '<data key="u">nan</data></edge>'),
        (GRAPHML, "</edge>", '<data key="u">Infinity</data></edge>'),
        (GRAPHML, "</node>", '<data key="n">50</data></node>'),
        (GRAPHML, "<graphml>", '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'),
        (LGF, "A B 3", '# a remark\n"A" "B" 3'),
        (LGF, "@arcs", "@arcs roads"),
    ],
)
def test_one_arc_however_it_is_written(content, old, new):
    assert described(read(changed(content, old, new))) == ONE_ARC


def test_a_graphml_default_holds_for_edges_without_a_value():
    content = changed(
        GRAPHML, '"capacity"/>\n  <graph', '"capacity"><default>7</default></key><graph'
    )
    assert read(content).arcs[0].upper == 7


@pytest.mark.parametrize("word", ["0", "false"])
def test_one_graphml_edge_can_be_undirected(word):
    problem = read(changed(GRAPHML, "<edge ", f'<edge directed="{word}" '))
    assert [arc[:2] for arc in problem.arcs] == [(0, 1), (1, 0)]


def test_graphml_in_the_encoding_that_it_declares():
    content = '<?xml version="1.0" encoding="ISO-8859-7"?>' + changed(GRAPHML, '"A"', '"Αθήνα"')
    assert read(content.encode("iso-8859-7")).names == ("Αθήνα", "B")


def test_lgf_with_a_source_and_a_target():
    arcs = "@nodes\nlabel\nA\nB\n@arcs\n cost capacity\nA B 3 5\n"
    assert cost_of(f"{arcs}@attributes\nsource A\ntarget B\n") == 15
    assert cost_of(f"{arcs}@attributes\nsource A\ntarget B\namount 2\n") == 6


@pytest.mark.parametrize(
    ("content", "name", "way_out"),
    [
        ("set MILLS := a b;\nparam stock := a 3 b 4;\n", "AMPL", "glpsol"),
        ("NAME flour\nROWS\n N cost\n E mill\nCOLUMNS\n", "MPS", "glpsol"),
        ("digraph roads {\n a -> b [weight=3];\n}\n", "DOT", "gv2gml"),
        ('<?xml version="1.0"?>\n<gexf version="1.3"></gexf>', "GEXF", "GraphML"),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2 3\n', "Pajek", "read_pajek"),
        ("Model flour /all/;\nSolve flour using lp minimizing z;\n", "GAMS", "LP file"),
        ("min: 3 x + 2 y;\nc1: x + y >= 2;\n", "lp_solve", "CPLEX LP"),
        ("import networkx as nx\nroads = nx.DiGraph()\n", "a script", "never run"),
        ("stock = [3, 4];\nneed = [5, 2];\n", "MiniZinc", "JSON"),
        ("<!DOCTYPE html>\n<html></html>", "a web page", "paste"),
        (b"\xd0\xcf\x11\xe0" + bytes(40), "xls", "Save it as xlsx"),
        (b"%PDF-1.7\n", "PDF", "paste"),
        (archive({"arcs.csv": "from,to\n"}), "zip", "Unpack"),
        (archive({"word/document.xml": "<d/>"}), "Word", "paste"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_an_unread_format_is_named_with_a_way_out(content, name, way_out):
    [fault] = faults(content)
    assert name in fault
    assert way_out in fault
