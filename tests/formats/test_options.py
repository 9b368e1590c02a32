"""What the user says about a file: ranges, a sheet, a source and a sink, a goal, an encoding."""

import pytest

from dualscale import load, solve
from tests.formats.answers import answered, cost_of, costs_by_answer
from tests.inputs import described, faults, read, xlsx

ROADS = "from,to,cost,capacity\nAsh,Bay,1,4\nBay,Cove,2,3\nAsh,Cove,7,5\n"
CREW = ",Sand,Paint,Pack\nIda,4,1,9\nJon,2,8,7\nKim,6,5,3\n"
# In Polish, which no word list knows, with a plan that looks just like the rates.
FLOUR = [
    ["Stawka", "Łódź", "Opole", "Toruń"],
    ["Młyn A", 5, 2, 8],
    ["Młyn B", 3, 7, 4],
    [],
    ["Przewóz", "Łódź", "Opole", "Toruń", "Zapas"],
    ["Młyn A", 9, 10, 9, 17],
    ["Młyn B", 6, 9, 12, 20],
    ["Potrzeba", 15, 10, 12],
]
RANGES = {"cost": "B2:D3", "supply": "E6:E7", "demand": "B8:D8"}
LEAST = 7 * 5 + 10 * 2 + 8 * 3 + 12 * 4


def tableau(cost):
    return [[None, "P", "Q", "Supply"], ["A", cost, 9, 2], ["B", 9, 1, 3], ["Demand", 2, 3]]


def test_ranges_take_their_names_from_the_labels_beside_them():
    problem = read(xlsx(Plan=FLOUR), ranges=RANGES)
    assert problem.names == ("Młyn A", "Młyn B", "Łódź", "Opole", "Toruń")
    assert solve(problem).cost == LEAST


def test_a_range_of_capacities():
    limits = [arc.upper for arc in read(xlsx(S=FLOUR), ranges=RANGES | {"upper": "B6:D7"}).arcs]
    assert limits == [9, 10, 9, 6, 9, 12]


def test_ranges_on_several_sheets_follow_the_names_and_not_their_order():
    book = xlsx(Rates=FLOUR[:3], **{"In stock": [["Młyn B", 20], ["Młyn A", 17], [], [15, 10, 12]]})
    ranges = {"cost": "Rates!B2:D3", "supply": "'In stock'!B1:B2", "demand": "'In stock'!A4:C4"}
    assert cost_of(book, ranges=ranges) == LEAST


def test_ranges_in_a_list_of_arcs():
    content = "skąd,dokąd,opłata,,punkt,bilans\nA,B,2,,A,5\nB,C,3,,C,-5\nA,C,6,,B,0\n"
    assert cost_of(content, ranges={"cost": "C2:C4", "supply": "F2:F4"}) == 25


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"cost": "B2-D3"}, "is no range of cells"),
        ({"cost": "Rates!B2:D3"}, "There is no sheet “Rates”. Use one of “Plan”"),
        ({"supply": "H1:H2"}, "H1:H2 is empty"),
        ({"demand": "B8:C8"}, "must have 3 cells"),
        ({"supply": "D6:E7"}, "one row or one column"),
        ({"upper": "B6:C7"}, "the shape of the costs"),
        ({"cost": "A1:ZZ9999"}, "the limit is 1,000,000"),
        ({"profit": "B2:D3"}, "no range role"),
    ],
)
def test_a_wrong_range_is_explained(change, words):
    assert words in faults(xlsx(Plan=FLOUR), ranges=RANGES | change)[0]


def test_a_range_needs_a_file_of_cells():
    assert "needs a file of cells" in faults("p min 2 1\na 1 2 0 1 1\n", ranges=RANGES)[0]


def test_two_versions_on_two_sheets_are_a_question():
    book = xlsx(Spring=tableau(4), Autumn=tableau(6))
    assert costs_by_answer(book) == [11, 15]
    assert cost_of(book, sheet="autumn") == 15
    assert "Use one of “Spring”, “Autumn”" in faults(book, sheet="Winter")[0]


def test_arcs_alone_are_a_question_about_a_source_and_a_sink():
    [problem] = answered(ROADS)
    assert described(problem)[0] == {"Ash": 8, "Bay": 0, "Cove": -8}
    assert (problem.goal, solve(problem).cost) == ("most-flow", 3 * 3 + 5 * 7)


def test_an_amount_between_a_source_and_a_sink():
    assert cost_of(ROADS, source="Ash", sink="Cove", amount="4.5") == 3 * 3 + 1.5 * 7


def test_without_capacities_the_cheapest_path_is_offered():
    assert costs_by_answer("from,to,cost\nAsh,Bay,1\nBay,Cove,2\nAsh,Cove,7\n") == [3]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"source": "Ash"}, "both a source and a sink"),
        ({"source": "Ash", "sink": "Ash"}, "both source and sink"),
        ({"source": "Ash", "sink": "Cave"}, "such as “Cove”"),
        ({"source": "Cove", "sink": "Ash"}, "Nothing can be sent"),
        ({"source": "Ash", "sink": "Cove", "amount": "-1"}, "negative"),
        ({"source": "Ash", "sink": "Cove", "amount": "lots"}, "The amount"),
        ({"assignment": True}, "“Bay” has arcs both in and out"),
    ],
)
def test_a_wrong_source_sink_or_amount_is_explained(options, words):
    assert words in faults(ROADS, **options)[0]


def test_a_matrix_alone_is_a_question_about_an_assignment():
    assert costs_by_answer(CREW) == [1 + 2 + 3, -(9 + 8 + 6)]


def test_an_assignment_with_a_job_to_spare():
    assert cost_of(CREW.removesuffix("Kim,6,5,3\n"), assignment=True) == 3


def test_a_matrix_of_profits_is_a_question():
    content = "Profit,P,Q,Supply\nA,4,9,2\nB,9,1,3\nDemand,2,3,\n"
    assert costs_by_answer(content) == [-(2 * 9 + 2 * 9 + 1), 11]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1251", "Завод"),
        ("koi8-r", "Завод"),
        ("cp1250", "Łódź"),
        ("cp949", "서울"),
        ("gbk", "仓库"),
        ("big5", "倉庫"),
        ("cp1253", "Αθήνα"),
    ],
)
def test_a_chosen_encoding(encoding, name):
    content = f"node,supply\n{name},1\nB,-1\n\nfrom,to,cost\n{name},B,2\n".encode(encoding)
    assert read(content, encoding=encoding).names == (name, "B")


def test_a_guessed_encoding_is_noted_and_a_wrong_one_is_refused():
    content = "node,supply\nЗавод,1\nСклад,-1\n\nfrom,to,cost\nЗавод,Склад,2\n".encode("cp1251")
    problem = read(content)
    assert problem.names == ("Завод", "Склад")
    assert any("Windows-1251" in note for note in problem.notes)
    assert "line 2: this is not “utf-8” text" in faults(content, encoding="utf-8")[0]
    assert "no encoding “runes”" in faults(content, encoding="runes")[0]


def test_load_takes_the_options_as_python_values(tmp_path):
    path = tmp_path / "arcs.csv"
    path.write_text("from,to,cost,capacity\n0,1,1,4\n1,2,2,3\n0,2,7,5\n")
    assert solve(load(path, source=0, sink=2, amount=4)).cost == 16
    assert solve(load(path, source=0, sink=2, amount=4, maximize=True)).cost == -28
