"""Headers in other words and languages, units, and tables that are cut up in other ways."""

import pytest

from tests.formats.answers import answered, cost_of
from tests.inputs import described, faults, read, xlsx

NODES = "node,supply\nAsh,5\nCove,-5\n"
ARCS = "from,to,cost,capacity\nAsh,Cove,3,8\n"
ONE_ARC = {"Ash": 5, "Cove": -5}, [("Ash", "Cove", 0, 8, 3)]
RATES = ",P,Q,R\nA,5,2,8\nB,3,7,4\n"
LEAST = 7 * 5 + 10 * 2 + 8 * 3 + 12 * 4


@pytest.mark.parametrize(
    ("arcs", "nodes"),
    [
        ("Origen,Destino,Capacidad,Coste", "Nodo,Demanda,Oferta"),
        ("Origem,Destino,Capacidade,Custo", "Nome,Procura,Oferta"),
        ("Départ,Arrivée,Capacité,Coût", "Sommet,Demande,Offre"),
        ("Von,Nach,Kapazität,Kosten", "Knoten,Bedarf,Angebot"),
        ("Partenza,Arrivo,Capacità,Costo", "Nodo,Domanda,Offerta"),
        ("Откуда,Куда,Пропускная способность,Стоимость", "Узел,Спрос,Запас"),
        ("始点,終点,容量,費用", "ノード,需要,供給"),
        ("起点,终点,容量,成本", "节点,需求,供应"),
        ("출발지,도착지,용량,비용", "노드,수요,공급"),
        ("From city,To city,Road capacity,Freight cost", "City,Weekly demand,Weekly supply"),
    ],
)
def test_headers_in_other_words(arcs, nodes):
    tables = f"{arcs}\nAsh,Cove,8,3\n", f"{nodes}\nAsh,0,5\nCove,5,0\n"
    assert described(read(*tables)) == ONE_ARC


@pytest.mark.parametrize("ends", ["Plant,Warehouse", "Warehouse,Market", "Depot,Store"])
def test_a_leg_of_a_supply_chain(ends):
    assert described(read(NODES, ARCS.replace("from,to", ends))) == ONE_ARC


def test_a_leg_against_the_usual_direction_is_not_guessed():
    assert "no tail column" in faults(NODES, ARCS.replace("from,to", "Market,Warehouse"))[0]


def test_a_cost_comes_before_a_distance():
    arcs = "from,to,distance,cost_per_unit,capacity\nAsh,Cove,120,3,8\n"
    assert described(read(NODES, arcs)) == ONE_ARC


def test_nodes_with_an_id_and_a_name_go_by_the_one_that_the_arcs_use():
    stores = "Store_ID,Store_Name,Region,Capacity_Units\nS1,Ash,West,5\n"
    buyers = "Customer ID,Customer name,Weekly demand\nC1,Cove,5\n"
    assert described(read(stores, buyers, ARCS)) == ONE_ARC
    by_id = "from,to,cost\nS1,C1,3\n"
    assert described(read(stores, buyers, by_id))[0] == {"S1": 5, "C1": -5}


@pytest.mark.parametrize(
    "arcs",
    [
        "from,to,cost,capacity\nAsh,Cove,3 €/t,8 t\n",
        "from,to,cost,capacity\n,,€/t,t\nAsh,Cove,3,8\n",
        "from,to,cost (€/t),capacity [t]\nAsh,Cove,3,8\n",
        'from,to,cost,capacity,remark\nAsh,Cove,3,8,"one\ntwo, three\nfour"\n',
    ],
)
def test_units_and_remarks_are_passed_over(arcs):
    assert described(read(NODES, arcs)) == ONE_ARC


def test_amounts_in_two_units_are_refused():
    nodes, arcs = "node,supply\nAsh,5 t\nCove,-5 t\n", ARCS.replace(",8", ",8000 kg")
    assert "Use one unit" in faults(nodes, arcs)[0]


def test_an_unlisted_transit_node_is_added_unless_it_looks_like_a_slip():
    problem = read(NODES, "from,to,cost\nAsh,Depot,1\nDepot,Cove,1\n")
    assert described(problem)[0] == {"Ash": 5, "Cove": -5, "Depot": 0}
    assert any("added “Depot”" in note for note in problem.notes)
    assert "Did you mean “Cove”" in faults(NODES, "from,to,cost\nAsh,Cave,1\nCave,Cove,1\n")[0]


def test_names_that_differ_in_their_kind_of_space_or_width_are_one():
    nodes = "node,supply\nMill A,5\nCove,-5\n"
    assert len(read(nodes, "from,to,cost\nMill\u00a0Ａ,Cove,3\n").nodes) == 2


def test_one_row_a_route():
    content = "plant,market,cost,supply,demand\nA,P,1,4,3\nA,Q,2,4,6\nB,P,5,5,3\nB,Q,3,5,6\n"
    assert described(read(content))[0] == {"A": 4, "B": 5, "P": -3, "Q": -6}
    assert "Give each node one supply" in faults(content.replace("A,Q,2,4", "A,Q,2,7"))[0]


def test_a_matrix_with_its_amounts_as_rows_in_other_files():
    assert cost_of(RATES, "B,A\n20,17\n", "P,Q,R\n15,10,12\n") == LEAST


def test_a_tableau_with_its_names_on_the_right():
    content = "Supply,P,Q,R,\n17,5,2,8,A\n20,3,7,4,B\n,15,10,12,Demand\n"
    assert read(content).names == ("A", "B", "P", "Q", "R")
    assert cost_of(content) == LEAST


def test_a_balanced_tableau_needs_no_known_word():
    assert cost_of(",P,Q,R,Zapas\nA,5,2,8,17\nB,3,7,4,20\nPotrzeba,15,10,12,\n") == LEAST


def test_a_tableau_with_unknown_words_that_does_not_balance_is_a_question():
    [problem] = answered(",P,Q,R,Zapas\nA,5,2,8,30\nB,3,7,4,20\nPotrzeba,15,10,12,\n")
    assert problem.imbalance == 13


def test_unknown_headers_are_a_question_whose_answers_work():
    problems = answered(NODES, "skąd,dokąd,opłata,ile\nAsh,Cove,3,8\n")
    assert [problem.arcs[0][3:] for problem in problems] == [(8, 3), (3, 8)]


def test_a_decimal_mark_that_alone_balances_is_a_question():
    nodes = "node,supply\nAsh,1.200\nBay,-300\nCove,-900\n"
    problems = answered(nodes, "from,to,cost\nAsh,Bay,1\nAsh,Cove,2\n")
    assert sorted(float(problem.nodes[0].supply) for problem in problems) == [1.2, 1200]


def test_a_workbook_is_read_at_the_digits_that_it_shows():
    nodes = [["node", "supply"], ["Ash", 0.1 + 0.2], ["Cove", -0.3]]
    assert read(xlsx(Nodes=nodes), ARCS).imbalance == 0


@pytest.mark.parametrize(
    ("nodes", "words"),
    [("node,supply\n", "headers but no rows"), ("node,demand\nAsh,0\nCove,5\n", "no node sends")],
)
def test_a_problem_in_which_nothing_can_flow_is_refused(nodes, words):
    assert words in faults(nodes, ARCS)[0]
