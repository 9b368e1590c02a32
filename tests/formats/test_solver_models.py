"""Workbooks that hold a model for Excel's Solver."""

import json
import random
from fractions import Fraction

import pytest

from dualscale import InputError, solve
from dualscale.formats.models import formulas, values
from dualscale.formats.sheets.addresses import address
from tests.formats.solver_books import Raw, block, book, settings
from tests.formats.test_linear_models import read_or_refusal
from tests.inputs import described, faults, read
from tests.test_docs import page

# Flour from two mills to three bakeries, in Polish, which no word list of ours knows.
FLOUR = block(
    "A1",
    [
        ["Stawka", "Łódź", "Opole", "Toruń"],
        ["Młyn A", 5, 2, 8],
        ["Młyn B", 3, 7, 4],
        [],
        ["Przewóz", "Łódź", "Opole", "Toruń", "Razem", None, "Zapas"],
        ["Młyn A", 0, 0, 0, "=SUM(B6:D6)", "<=", 30],
        ["Młyn B", 0, 0, 0, "=SUM(B7:D7)", "<=", 20],
        ["Razem", "=B6+B7", "=C6+C7", "=D6+D7"],
        ["Potrzeba", 15, 10, 12],
        ["Suma", "=SUMPRODUCT(B2:D3,B6:D7)"],
    ],
)
RULES = "E6:E7 <= G6:G7", "B8:D8 = B9:D9"
LEAST, MOST = 10 * 2 + 7 * 5 + 8 * 3 + 12 * 4, 15 * 5 + 10 * 7 + 12 * 8
ROADS = block(
    "A1",
    [
        ["Ship", "From", "To", "Toll", "Room", None, "Town", "Net", "Wanted"],
        [0, "Ash", "Bay", 1, 4, None, "Ash", None, 6],
        [0, "Ash", "Cove", 5, 9, None, "Bay", None, 0],
        [0, "Bay", "Cove", 2, 9, None, "Cove", None, -6],
    ],
)


def flour(*more, cells=(), names=(), **others):
    own = settings("'Mąka 1'!$B$10", "'Mąka 1'!$B$6:$D$7", *RULES, *more, **others)
    return book({"Mąka 1": (FLOUR | dict(cells), own)}, names)


def test_a_matrix_is_read_with_its_names_objective_and_constraints():
    problem = read(flour(lhs3="#REF!", rel3=1, rhs3="#REF!"))
    supplies, arcs = described(problem)
    assert supplies == {
        **{"Młyn A": 30, "Młyn B": 20},
        **{"Łódź": -15, "Opole": -10, "Toruń": -12, "surplus": -13},
    }
    assert arcs[1] == ("Młyn A", "Opole", 0, None, 2)
    assert solve(problem).cost == LEAST
    assert problem.notes[0] == (
        "file1, sheet “Mąka 1”: read your Solver model: minimize B10 by changing B6:D7, subject to "
        "E6:E7 ≤ G6:G7 and B8:D8 = B9:D9."
    )


@pytest.mark.parametrize(
    "objective",
    [
        "=B2*B6+C2*C6+D2*D6+B3*B7+C3*C7+D3*D7",
        "=+SUMPRODUCT(B2:D2, B6:D6) + sumproduct($B$3:$D$3,$B$7:$D$7)",
        "=SUMPRODUCT(B2:D3*B6:D7)",
        "=SUMPRODUCT(Stawki,'Mąka 1'!B6:'Mąka 1'!D7)",
        "=SUMPRODUCT({5,2,8;3,7,4},B6:D7)",
        "=-(-2^2*SUMPRODUCT(B2:D3,B6:D7)/-8)*200%",
        '=IF(A1="stawka",SUMPRODUCT(B2:D3,B6:D7),B6*B7)',
        "=IFERROR(SUMPRODUCT(--(B2:D3>0),B2:D3,B6:D7),0)",
        "=SUM(MMULT(B2:D2,TRANSPOSE(B6:D6)),PRODUCT(B3,B7),C7*MAX(C2:C3),ABS(-4)*D7)",
        "=SUMPRODUCT(INDEX(B2:D3,1,0),B6:D6)+VLOOKUP(A7,A2:D3,2,FALSE)*B7"
        "+HLOOKUP(C5,B1:D3,3,0)*C7+INDEX(D2:D3,MATCH(A7,A2:A3,0))*D7",
        Raw('<f t="array" ref="B10">SUM(IF(B2:D3&gt;0,B2:D3*B6:D7))</f>'),
    ],
)
def test_the_ways_to_write_an_objective(objective):
    names = {"Stawki": "'Mąka 1'!$B$2:$D$3"}
    assert read(flour(cells={"B10": objective}, names=names)) == read(flour())


def test_a_sender_and_a_receiver_of_one_name_are_told_apart():
    names = read(flour(cells={"B1": "Młyn A", "B5": "Młyn A"})).names
    assert names[:3] == ("Młyn A", "Młyn B", "Młyn A (demand)")


def test_shared_formulas_move_with_their_cell():
    shared = '<f t="shared" si="0" ref="B8:D8">SUM(B$6:B7)+$E$1</f>'
    cells = {"B8": Raw(shared)} | dict.fromkeys(["C8", "D8"], Raw('<f t="shared" si="0"/>'))
    assert read(flour(cells=cells)) == read(flour())


def test_a_cell_without_variables_is_its_stored_value_whatever_its_formula():
    cells = {"B2": Raw("<f>ROUND(SQRT(G7),1)+[1]Far!A1</f><v>0.30000000000000004</v>")}
    assert read(flour(cells=cells | {"C2": "=B3/9"})).arcs[:2] == (
        (0, 2, 0, None, Fraction(3, 10)),
        (0, 3, 0, None, Fraction(1, 3)),
    )


@pytest.mark.parametrize(
    "balance",
    [
        "=SUMIF(B2:B4,G{0},A2:A4)-SUMIF(C2:C4,G{0},A2:A4)",
        '=SUMIF(B:B,G{0},A:A)-SUMIFS(A:A,C:C,G{0},D:D,">0")',
        '=SUMIF(Tails,"="&G{0},Flows)-SUMIF(C2:C4,G{0}&"*",Flows)',
        "=SUMIF(Tails,Towns,Flows)-SUMIF(C2:C4,Towns,Flows)",
        "=SUMPRODUCT((B2:B4=G{0})*A2:A4)-SUMPRODUCT(--(C2:C4=G{0}),A2:A4)",
        "=SUMPRODUCT((B2:B4=G{0})-(C2:C4=G{0}),A2:A4)",
        "=SUMIF(Roads[From],G{0},Roads[Ship])-SUMIF(Roads[[#Data],[To]],G{0},Roads[Ship])",
    ],
)
def test_the_ways_to_write_a_balance(balance):
    cells = ROADS | {f"H{row}": balance.format(row) for row in (2, 3, 4)}
    cells["H6"] = "=SUMPRODUCT(Flows,D2:D4)"
    names = {"Flows": "S!$A$2:$A$4", "Tails": "S!$B$2:$B$4", "Towns": "S!$G$2:$G$4"}
    own = settings("H6", "Flows", "H2:H4 = I2:I4", "A2:A4 <= E2:E4")
    table = "Roads", "A1:E4", ["Ship", "From", "To", "Toll", "Room"]
    assert described(read(book({"S": (cells, own)}, names, table))) == (
        {"Ash": 6, "Bay": 0, "Cove": -6},
        [("Ash", "Bay", 0, 4, 1), ("Ash", "Cove", 0, 9, 5), ("Bay", "Cove", 0, 9, 2)],
    )


def test_inflow_minus_outflow_gives_the_same_directions():
    cells = ROADS | {"H2": "=-A2-A3", "H3": "=A2-A4", "H4": "=A3+A4", "I2": -6, "I4": 6}
    cells["H6"] = "=SUMPRODUCT(A2:A4,D2:D4)"
    problem = read(book({"S": (cells, settings("H6", "A2:A4", "H2:H4 = I2:I4"))}))
    assert described(problem)[0] == {"Ash": 6, "Bay": 0, "Cove": -6}


def test_non_negativity_is_only_for_variables_without_a_lower_bound():
    assert [arc.lower for arc in read(flour("B6 >= -3")).arcs[:2]] == [-3, 0]
    assert solve(read(flour(neg=2))).status == "unbounded"


def test_a_maximum_is_shown_as_the_maximum(cli, tmp_path, caplog):
    path = tmp_path / "flour.xlsx"
    path.write_bytes(flour("B6:D7 int całkowita", typ=1))
    status, out, _ = cli("solve", str(path))
    assert status == 0
    assert f"so the maximum is {MOST}." in out
    assert "read your Solver model: maximize B10" in caplog.text
    assert "B6:D7 whole" in caplog.text
    result = json.loads(cli("solve", str(path), "--json")[1])
    assert (result["maximum"], result["cost"]) == (str(MOST), str(-MOST))
    saved = tmp_path / "flour.json"
    cli("convert", str(path), "-o", str(saved))
    assert f"so the maximum is {MOST}." in cli("solve", str(saved))[1]
    path.write_bytes(flour(typ=1, neg=2))
    assert "so there is no maximum" in cli("solve", str(path))[1]


def test_an_empty_cost_counts_as_zero_and_is_pointed_out():
    assert "cost of C7 is empty or text" in read(flour(cells={"C3": "-"})).notes[1]
    closed = read(flour("C7 = 0", cells={"C3": "-"}))
    assert "empty or text" not in " ".join(closed.notes)
    assert ("Młyn B", "Opole") not in [arc[:2] for arc in described(closed)[1]]


def test_several_models_are_a_question_whose_answers_work():
    plain, most = (settings("B10", "B6:D7", *RULES, typ=kind) for kind in (2, 1))
    side = settings("B10", "B6:D7", *RULES, "B10 <= 200")
    data = book({"Low": (FLOUR, plain), "Side": (FLOUR, side), "High": (FLOUR, most)})
    with pytest.raises(InputError) as caught:
        read(data)
    question, fault = caught.value.details
    assert "each hold a Solver model. Which?" in question.cause
    assert [solve(read(data, **way.options)).cost for way in question.ways_out] == [LEAST, -MOST]
    assert "“Side”" in fault.place


def test_a_model_may_span_sheets_and_keep_its_names_in_the_workbook():
    cells = FLOUR | {"B10": "=SUMPRODUCT('It''s dear'!A1:C2,B6:D7)"}
    dear = block("A1", [[50, 20, 80], [30, 70, 40]])
    names = settings("Plan!$B$10", "Plan!$B$6:$D$6,Plan!$B$7:$D$7", *RULES)
    assert (
        solve(read(book({"It's dear": (dear, {}), "Plan": (cells, {})}, names))).cost == 10 * LEAST
    )


def test_pointing_overrules_the_model():
    ranges = {"cost": "B2:D3", "supply": "G6:G7", "demand": "B9:D9"}
    problem = read(flour("B10 <= 200"), ranges=ranges)
    assert solve(problem.balanced()).cost == LEAST
    assert "left your Solver model aside" in problem.notes[0]


@pytest.mark.parametrize("names", [("A9", "S!#REF!"), ("A9", "B2:C2"), ("Gone!A1", "Gone!A2")])
def test_what_is_left_of_a_model_does_not_hide_the_tables(names):
    cells = block("A1", [[None, "X", "Y", "Supply"], ["P", 1, 2, 5], ["Demand", 2, 3]])
    problem = read(book({"S": (cells, settings(*names))}))
    assert solve(problem).cost == 8
    assert "passed over a Solver model" in problem.notes[0]


def chain(length, formula):
    cells = {f"J{row}": formula.format(f"J{row - 1}") for row in range(2, length + 1)}
    return cells | {"J1": FLOUR["B10"], "B10": f"=J{length}"}


def test_a_long_chain_of_cells_and_a_huge_range_are_read():
    cells = chain(3000, "={}") | {"E6": "=SUM(B6:D6,L20:XFD1048576)"}
    assert read(flour(cells=cells)) == read(flour())


SIDE = "H1 <= 9"
REFUSED = {
    "a weighted sum": (flour(SIDE, cells={"H1": "=B6+2*C7"}), "because of the constraint H1."),
    "a third sum": (
        flour(SIDE, cells={"H1": "=B6+C7"}),
        "H1. Its variable B6 is also in E6 and B8",
    ),
    "a product": (flour(cells={"E7": "=B7*C7"}), "cell E7: it is not linear"),
    "a test": (flour(cells={"E7": "=IF(B7>0,1,0)"}), "cell E7: it is not linear"),
    "a function": (flour(cells={"E7": "=SQRT(B7)"}), "cell E7: it uses the function “SQRT”"),
    "a call out": (flour(cells={"E7": '=B7+WEBSERVICE("x")'}), "“WEBSERVICE”, which is not read"),
    "a computed place": (
        flour(cells={"G7": Raw('<f>INDIRECT("B7")</f><v>0</v>')}),
        "cell G7: it uses INDIRECT",
    ),
    "an error": (flour(cells={"C2": Raw("<v>#N/A</v>", 't="e"')}), "cell C2: it holds the error"),
    "text": (flour(cells={"G6": "plenty"}), "constraint 1: it has the text “plenty”"),
    "a deleted side": (flour("B6 <= #REF!"), "constraint 3: it holds the error #REF!"),
    "unequal sides": (flour("B6:D6 <= G6:G7"), "constraint 3: its two sides differ in size"),
    "a target": (flour(typ=3), "aims at a given value"),
    "all different": (flour(SIDE, rel3=6), "constraint 3: it is of a kind"),
    "a cycle": (flour(cells={"E7": "=H1+B7", "H1": "=SUM(E6:E7)"}), "depends on itself"),
    "a cycle of names": (flour(cells={"E7": "=Up"}, names={"Up": "Up+1"}), "in a circle"),
    "brackets": (flour(cells={"E7": f"={'(' * 900}B7{')' * 900}"}), "limit of 64 levels"),
    "a long formula": (flour(cells={"E7": "=B7" + "+0" * 5000}), "limit of 8,192 characters"),
    "growing numbers": (flour(cells=chain(60, "={}*1E+90")), "limit of 400 digits"),
    "many variables": (flour(adj="A20:XFD1048576"), "too many variable cells"),
    "many constraints": (flour("A20:XFD1048576 <= 1"), "too many constraint cells"),
    "a huge array": (flour(cells={"E7": "=B7+SUMPRODUCT(L:XFD+1)"}), "limit is 3,000,000"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_its_cause(name):
    data, words = REFUSED[name]
    assert words in faults(data)[0]


def test_the_manual_states_the_limits():
    for limit in formulas.LONGEST, formulas.DEEPEST, values.MOST_STEPS:
        assert f"| {limit:,} |" in page("formats.md")


def test_any_formula_gives_a_problem_or_a_fault_of_its_own():
    rng = random.Random(5)
    atoms = [
        "B7",
        "B6:D7",
        "B2:D3",
        "A:A",
        "A2:A3",
        "0",
        "2",
        "-1",
        '"x"',
        '""',
        "TRUE",
        "Z9",
        "{1,2}",
    ]
    calls = ["SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "IF", "INDEX", "MATCH", "VLOOKUP", "MMULT"]
    calls += ["HLOOKUP", "TRANSPOSE", "MAX", "ABS", "PRODUCT", "SUBTOTAL", "IFERROR", ""]

    def formula(depth):
        if depth == 0:
            return rng.choice(atoms)
        parts = [formula(rng.randrange(depth)) for _ in range(rng.randint(1, 4))]
        return f"{rng.choice(calls)}({rng.choice([*',,,,,,+-*/^&=<:', '<>', ',,']).join(parts)})"

    outcomes = set()
    for _ in range(300):
        text = formula(2).replace("A:A", rng.choice(["A1:A40", "Nothing"]))
        problem = read_or_refusal(flour(cells={"G7": f"={text}"}))
        assert "damaged workbook" not in str(problem), text
        outcomes.add(isinstance(problem, str))
    assert outcomes == {True, False}


def large_list(arcs, nodes, balance="=SUMIF(B:B,G{0},A:A)-SUMIF(C:C,G{0},A:A)"):
    rng = random.Random(1)
    rows = [[0, *(f"N{n}" for n in rng.sample(range(nodes), 2)), at % 17, 9] for at in range(arcs)]
    cells = block("A1", rows) | {"K1": "=SUMPRODUCT(A:A,D:D)"}
    cells |= block("G1", [[f"N{at}", balance.format(at + 1), 0] for at in range(nodes)])
    rules = f"H1:H{nodes} = I1:I{nodes}", f"A1:A{arcs} <= E1:E{arcs}"
    return rows, book({"S": (cells, settings("K1", f"A1:A{arcs}", *rules))})


def test_five_thousand_variables_are_well_within_the_limits(monkeypatch):
    monkeypatch.setattr(values, "MOST_STEPS", values.MOST_STEPS // 3)
    rows, data = large_list(5000, 800)
    assert described(read(data))[1] == [(tail, head, 0, 9, cost) for _, tail, head, cost, _ in rows]


def test_a_square_matrix_of_flows_between_all_nodes():
    names, size = ["P", "Q", "R"], 3
    cells = block("A1", [[None, *names], ["P", 0, 1, 7], ["Q", 0, 0, 2], ["R", 0, 0, 0]])
    cells |= block("A6", [[None, *names], *([name] for name in names)])
    cells |= block("B12", [[0, 4, 9], [0, 0, 9], [0, 0, 0]])
    for at, supply in enumerate([5, 0, -5]):
        column = f"{address(7, at + 1)}:{address(6 + size, at + 1)}"
        cells |= block(f"E{7 + at}", [[f"=SUM(B{7 + at}:D{7 + at})-SUM({column})", supply]])
    cells["H1"] = "=SUMPRODUCT(B2:D4,B7:D9)"
    own = settings("H1", "B7:D9", "E7:E9 = F7:F9", "B7:D9 <= B12:D14")
    assert described(read(book({"S": (cells, own)}))) == (
        {"P": 5, "Q": 0, "R": -5},
        [("P", "Q", 0, 4, 1), ("P", "R", 0, 9, 7), ("Q", "R", 0, 9, 2)],
    )
