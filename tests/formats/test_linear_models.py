"""The step from a linear model to a network, and LP files, against HiGHS on the model itself."""

import math
import random
from collections import Counter

import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from dualscale import InputError, solve
from dualscale.formats.sheets.addresses import address
from tests.formats.solver_books import block, book, settings
from tests.inputs import described, faults, read

INF = math.inf
TIMBER = """\\ two yards, two sites
Minimize
 freight: 4 a + 7 b + 6 c + 2 d
Subject To
 north: a + b <= 12
 south: c + d <= 9
 east: a + c >= 10
 west: b + d >= 8
End
"""


def read_or_refusal(content):
    try:
        return read(content)
    except InputError as error:
        return str(error)


def random_model(seed):
    """A network in disguise: rows scaled and turned, repeated, nested, and now and then spoilt."""
    rng = random.Random(seed)
    count, nodes = rng.randint(2, 9), rng.randint(2, 5)
    sums = [[0] * count for _ in range(nodes + 1)]
    for index in range(count):
        tail, head = rng.sample(range(nodes + rng.choice([0, 0, 1])), 2)
        sums[tail][index], sums[head][index] = 1, -1
    sums.pop()
    for _ in range(rng.choice([0, 0, 1, 2])):
        sums.append([value * rng.randint(0, 1) for value in rng.choice(sums)])
    is_spoilt = rng.random() < 0.2
    if is_spoilt:
        sums.insert(rng.randrange(len(sums)), [rng.choice([0, 1, -1]) for _ in range(count)])
    point = [rng.randint(0, 4) for _ in range(count)]
    rows = []
    for terms in filter(any, sums):
        value = sum(map(math.prod, zip(terms, point, strict=True))) + (rng.random() < 0.05)
        relation, factor = rng.choice(["=", "=", "<=", ">="]), rng.choice([1, 1, -1, 2, -0.5])
        room = {"=": 0, "<=": 1, ">=": -1}[relation] * rng.choice([0, 1, 2.5])
        rows.append(([factor * term for term in terms], relation, factor * value + room))
    lowers = [rng.choice([0, 0, 0, 0, value, -2, -INF]) for value in point]
    uppers = [rng.choice([INF, INF, value, value + 2.5]) for value in point]
    costs = [rng.choice([-2, 0, 1, 3, 4.1]) for _ in point]
    return {
        "rows": rows,
        "bounds": list(zip(lowers, uppers, strict=True)),
        "costs": costs,
        "constant": rng.choice([0, 0, 7]),
        "sign": rng.choice([1, -1]),
        "whole": rng.random() < 0.25,
        "is_plain": len(sums) == nodes,
    }


def by_highs(model):
    def run(costs, whole):
        constraints = [
            LinearConstraint(terms, -INF if way == "<=" else value, INF if way == ">=" else value)
            for terms, way, value in model["rows"]
        ]
        lowers, uppers = zip(*model["bounds"], strict=True)
        uppers = [upper // 1 if model["whole"] and upper < INF else upper for upper in uppers]
        return milp(
            costs, constraints=constraints, bounds=Bounds(lowers, uppers), integrality=whole
        )

    costs, whole = [model["sign"] * cost for cost in model["costs"]], int(model["whole"])
    if not run([0] * len(costs), whole).success:
        return "infeasible"
    if not run(costs, 0).success:
        return "unbounded"
    return pytest.approx(model["sign"] * run(costs, whole).fun + model["constant"], abs=1e-4)


def as_lp(model):
    def written(terms):
        return " ".join(f"{value:+} x{index}" for index, value in enumerate(terms))

    lines = [
        "Minimize" if model["sign"] > 0 else "Maximize",
        f"{written(model['costs'])} + {model['constant']}",
        "Subject To",
        *(f"{written(terms)} {relation} {value}" for terms, relation, value in model["rows"]),
        "Bounds",
        *(f"{low} <= x{at} <= {high}" for at, (low, high) in enumerate(model["bounds"])),
        "Generals",
        *(f"x{at}" for at in range(len(model["costs"])) if model["whole"]),
        "End",
    ]
    return "\n".join(lines)


def as_workbook(model):
    last = address(1, len(model["costs"]) - 1)[:-1]
    cells = block("A2", [model["costs"], *(terms for terms, *_ in model["rows"])])
    cells["K2"] = f"=SUMPRODUCT(A1:{last}1,A2:{last}2)+{model['constant']}"
    constraints = [f"A1:{last}1 int x"] * model["whole"]
    for row, (_, relation, value) in enumerate(model["rows"], 3):
        cells[f"K{row}"] = f"=SUMPRODUCT($A$1:${last}$1,A{row}:{last}{row})"
        constraints.append(f"K{row} {relation} {value}")
    for at, bounds in enumerate(model["bounds"]):
        pairs = zip((">=", "<="), bounds, strict=True)
        constraints += [f"{address(1, at)} {way} {b}" for way, b in pairs if math.isfinite(b)]
    names = settings("K2", f"A1:{last}1", *constraints, neg=2, typ=2 if model["sign"] > 0 else 1)
    return book({"S": (cells, names)})


@pytest.mark.parametrize(("write", "seeds"), [(as_lp, range(300)), (as_workbook, range(300, 450))])
def test_random_models_have_the_optimum_that_highs_finds(write, seeds):
    outcomes = Counter()
    for seed in seeds:
        model = random_model(seed)
        problem = read_or_refusal(write(model))
        if isinstance(problem, str):
            if "no solution" in problem:
                assert by_highs(model) == "infeasible", seed
            elif "because of the constraint" in problem:
                assert not model["is_plain"], seed
            else:
                assert "joins two variables" in problem or not any(model["costs"]), seed
            outcomes["refused"] += 1
            continue
        solution = solve(problem)
        assert (problem.goal == "maximum") == (model["sign"] < 0)
        found = solution.status if solution.cost is None else float(model["sign"] * solution.cost)
        assert found == by_highs(model), seed
        outcomes[solution.status] += 1
    assert len(outcomes) == 4
    assert outcomes["optimal"] > len(seeds) / 2


def test_a_transportation_model_is_the_network_that_one_would_draw():
    problem = read(TIMBER)
    supplies, arcs = described(problem)
    assert supplies == {"north": 12, "south": 9, "east": -10, "west": -8, "surplus": -3}
    assert arcs[:2] == [("north", "east", 0, None, 4), ("north", "west", 0, None, 7)]
    assert solve(problem).cost == 56
    assert "minimize “freight”, with 4 variables and 4 constraints" in problem.notes[0]


def test_too_little_supply_is_an_imbalance_and_not_a_riddle():
    assert read(TIMBER.replace("<= 12", "<= 2")).imbalance == -7


@pytest.mark.parametrize(
    "changes",
    [
        {"Minimize\n freight:": "MIN", "Subject To": "s.t.", "End": "end"},
        {"Minimize": "\\* Model *\\\nminimise", "Subject To": "such that", " a": "a"},
        {" + ": "\n+", " <= ": "\n<=\n", " >= ": "\n>= ", ": ": ":\n"},
        {" north:": "", " south:": "", " east: a + c >= 10": "- a - c <= -10", " west:": ""},
        {"<=": "=<", ">=": ">", "4 a": "0.4e1 a", "7 b": "3 b + 4. b", "2 d": "2 * d"},
        {"a + b <= 12": "-inf <= a + b <= 12", "c + d <= 9": "9 >= c\n + d >= 0"},
        {"a + b <= 12": "a <= 12 - b", "a + c >= 10": "10 <= a + c"},
        {"End": "Bounds\n a <= 1e+30\n 0 <= b <= +Infinity\n d >= 0\nGeneral\n a b\nsemi\nEnd"},
        {" a": " x[N-1,E]", " b": " x(N,W)", " c": " end.2", " d": " 東_#{1}"},
        {"north:": "1:", "south:": "bounds :", "east:": "c_l_need(e)_:"},
        {"End": "Bounds\n z = 5\nEnd\nanything at all", "\n": "\r\n"},
        {"End": ""},
    ],
)
def test_the_ways_to_write_an_lp_file(changes):
    text = TIMBER
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    problem = read(text)
    assert solve(problem).cost == 56
    assert any("cut off" in note for note in problem.notes) == (changes == {"End": ""})


def test_a_max_flow_gets_its_source_and_sink_from_the_variables_names():
    problem = read(
        "max\n f_s_a + f_s_b\nst\n f_s_a - f_a_b - f_a_t = 0\n f_b_t - f_s_b - f_a_b = 0\n"
        "bounds\n f_s_a <= 4\n f_s_b <= 2\n f_a_b <= 1\n f_a_t <= 2\n f_b_t <= 9\nend"
    )
    arcs = {arc[:2] for arc in described(problem)[1]}
    assert arcs == {("s", "a"), ("s", "b"), ("a", "b"), ("a", "t"), ("b", "t"), ("t", "s")}
    assert solve(problem).cost == -5


def test_a_limit_on_what_passes_a_depot_is_an_arc_through_it():
    problem = read(
        "min\n p + q + u + v + 9 w + 8 x\nst\n one: p + w <= 6\n two: q + x <= 6\n"
        " gate: p + q <= 7\n depot: p + q - u - v = 0\n left: u + w = 5\n right: v + x = 5\nend"
    )
    assert ("gate", "depot", 0, 7, 0) in described(problem)[1]
    assert solve(problem).cost == 7 * 2 + 3 * 8


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (" north:", " mix: a + d <= 9\n north:", "constraint “mix”. Its variable “a” is also in"),
        ("End", " 2 a + 3 b <= 9\nEnd", "constraint in line 9. It counts “a” with the factor 2"),
        ("b + d >=", "b - d >=", "constraint “west”. With the signs"),
        ("End", "Bounds\n a <= -1\nEnd", "“a” must be at least 0 and at most −1"),
        ("End", "Bounds\n b <= 2.5\nGenerals\n a\nEnd", "“a” must be whole while “b”"),
        ("End", "SOS\n s1: S1 :: a:1 b:2\nEnd", "line 10: this model is not a network"),
        ("2 d", "2 d + [ a ^ 2 ] / 2", "line 3: "),
        ("c + d <= 9", "c d <= 9", "line 6: damaged LP file: “d” stands where +"),
        ("c + d <= 9", "c + d <= 9,5", "line 6: damaged LP file: “,”"),
        ("2 d", "2 d;", "line 3: damaged LP file"),
        ("c + d <= 9", "c + d <= 9 tons", "line 6: “tons” is no variable"),
        ("c + d <= 9", "c + d <=", "line 7: damaged LP file: “east” stands where a number"),
        ("b + d >= 8\nEnd\n", "b + ", "the end of the file stands where a variable"),
        ("4 a", "inf a", "line 3"),
        ("Minimize\n freight: 4 a + 7 b + 6 c + 2 d", "min: 4 a + 7 b;", "lp_solve"),
    ],
)
def test_what_is_refused_and_why(old, new, words):
    assert words in faults(TIMBER.replace(old, new))[0]


def test_a_damaged_lp_file_gives_a_problem_or_a_fault():
    rng, outcomes = random.Random(3), Counter()
    junk = [
        "",
        "\n",
        ":",
        "<=",
        "-",
        "[",
        "1e999",
        "inf",
        "free",
        "\nbounds\n",
        "\nbin\n",
        "0",
        ".",
    ]
    for _ in range(600):
        text = TIMBER
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(30, len(text))
            text = text[:at] + rng.choice(junk) + text[at + rng.randint(0, 3) :]
        problem = read_or_refusal(text)
        outcomes["refused" if isinstance(problem, str) else solve(problem).status] += 1
    assert outcomes["refused"] > 0 < outcomes["optimal"]
