"""The examples, headers and limits in docs/formats.md."""

import re

from dualscale import limits, solve
from dualscale.formats.records.vocabulary import SPELLINGS
from dualscale.text.numbers import show_cost
from tests.inputs import read
from tests.test_docs import page


def test_every_format_example_gives_its_cost():
    examples = re.findall(
        r"```\w+\n(.*?)```\n\nLeast cost: (\S+)\.\n", page("formats.md"), re.DOTALL
    )
    assert 2 * len(examples) == page("formats.md").count("```") > 0
    for content, cost in examples:
        assert show_cost(solve(read(content)).cost) == cost, content


def test_the_listed_headers_and_limits_are_the_real_ones():
    for role, spellings in SPELLINGS.items():
        assert f"| {role} | {spellings} |" in page("formats.md")
    for name in (
        "NODES",
        "ARCS",
        "DIGITS",
        "DENOMINATOR_DIGITS",
        "NAME_LENGTH",
        "CELLS",
        "ELEMENTS",
        "NESTING",
    ):
        assert f"| {getattr(limits, name):,} |" in page("formats.md")
