"""The explanations that several algorithms share."""

from collections.abc import Sequence
from typing import NamedTuple

from dualscale.lesson.sums import SumRow
from dualscale.text.rich import Text


class Explanation(NamedTuple):
    """What is said at one step. `aside` is the problem's own description, in its author's words."""

    headline: Text
    body: Text
    rows: Sequence[SumRow] = ()
    aside: Text = ()
