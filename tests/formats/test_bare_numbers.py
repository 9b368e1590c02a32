"""Files of nothing but numbers."""

import pytest

from tests.formats.answers import answered, cost_of, costs_by_answer, offered
from tests.inputs import described, read

COSTS = "5 2 8\n3 7 4\n"
LEAST = 7 * 5 + 10 * 2 + 8 * 3 + 12 * 4  # with supplies 17 and 20, and demands 15, 10 and 12


@pytest.mark.parametrize(
    "content",
    [
        "2 3\n5 2 8 17\n3 7 4 20\n15 10 12\n",
        "2 3\n5 2 8 17\n3 7 4 20\n15 10 12 0\n",
        "2 3\n5 2 8 17\n3 7 4 20\n15 10 12 37\n",
        "5;2;8;17\n3;7;4;20\n15;10;12\n",
        f"2 3\n17 20\n15 10 12\n{COSTS}",
        f"3 2\n17 20\n15 10 12\n{COSTS}",
        f"2\n3\n17 20\n15 10 12\n{COSTS}",
        f"2 3\n{COSTS}17 20\n15 10 12\n",
        f"17 20\n15 10 12\n{COSTS}",
        f"# mills\n17 20\n\n# bakeries\n15 10 12\n\n{COSTS}",
        "2 3\n17 20 15 10 12\n5 2 8 3\n7 4\n",
    ],
)
def test_the_layouts_of_a_tableau(content):
    problem = read(content)
    assert [node.supply for node in problem.nodes] == [17, 20, -15, -10, -12]
    assert [arc.cost for arc in problem.arcs] == [5, 2, 8, 3, 7, 4]
    assert cost_of(content) == LEAST


def test_empty_lines_tell_apart_two_layouts_that_both_balance():
    lines = "4 5 6\n", "7 3 5\n", "1 9 9\n9 2 4\n5 7 3\n"
    assert [node.supply for node in read("\n".join(lines)).nodes] == [4, 5, 6, -7, -3, -5]
    assert [p.nodes[0].supply for p in answered("".join(lines))] == [4, 9, 4]


def test_a_matrix_across_an_empty_line_is_not_taken_for_balancing_by_chance():
    problems = answered("3 3\n4 5 6\n\n7 3 9\n\n1 9 9\n9 2 4\n5 7 3\n")
    assert [problem.nodes[0].supply for problem in problems] == [4, 9, 4]


@pytest.mark.parametrize("counts", ["", "3 3\n"])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_two_rows_of_costs_with_one_sum_are_not_taken_for_the_amounts(counts, gap):
    problems = answered(f"{counts}40 50 60\n{gap}70 30 40\n{gap}1 9 9\n9 2 4\n5 7 3\n")
    assert [node.supply for node in problems[0].nodes] == [40, 50, 60, -70, -30, -40]


@pytest.mark.parametrize("amounts", ["1 1\n1 1\n", "75 125\n80 120\n"])
def test_costs_may_be_larger_than_the_amounts(amounts):
    assert read(f"2 2\n{amounts}460 510\n350 410\n").arcs[0].cost == 460


def test_a_column_of_small_supplies_beside_large_costs_is_certain():
    problem = read("460 510 1\n350 410 2\n620 180 3\n240 770 4\n5 5 10\n")
    assert [node.supply for node in problem.nodes] == [1, 2, 3, 4, -5, -5]


def test_numbers_without_counts_that_do_not_balance_are_a_question():
    assert answered(f"30 20\n15 10 12\n{COSTS}")[0].imbalance == 13


@pytest.mark.parametrize("order", ["{arcs}{supplies}", "{supplies}{arcs}"])
@pytest.mark.parametrize("supplies", ["4 0 -4\n", "4\n0\n-4\n", "1 4\n3 -4\n"])
def test_arcs_of_five_numbers_are_in_the_order_of_dimacs(order, supplies):
    arcs = "1 2 0 3 1\n2 3 1 6 2\n1 3 0 9 7\n"
    assert described(read("3 3\n" + order.format(arcs=arcs, supplies=supplies))) == (
        {"1": 4, "2": 0, "3": -4},
        [("1", "2", 0, 3, 1), ("2", "3", 1, 6, 2), ("1", "3", 0, 9, 7)],
    )


def test_which_of_two_numbers_is_the_cost_is_a_question():
    assert costs_by_answer("3 3\n0 1 2 3\n1 2 4 5\n0 2 9 6\n4 0 -4\n") == [3 * 6 + 9, 4 * 6]


def test_a_source_and_a_sink_beside_the_counts_are_offered_but_not_assumed():
    content = "3 3 2 3\n2 1 2 3\n1 3 4 5\n2 3 9 6\n"
    assert {(way.options["source"], way.options["sink"]) for way in offered(content)} == {
        ("2", "3")
    }
    assert costs_by_answer(content) == [3 * 6 + 6 * 9, 2 * 8 + 9 * 6]


def test_a_count_and_a_square_matrix_may_be_an_assignment():
    assert costs_by_answer("3\n4 1 9\n2 8 7\n6 5 3\n") == [1 + 2 + 3, -(9 + 8 + 6)]
