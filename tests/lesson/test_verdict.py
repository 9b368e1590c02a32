"""Who is said to send and to receive."""

from dualscale import load
from dualscale.lesson.verdict import senders_and_receivers


def test_senders_and_receivers_are_named_with_their_amounts():
    assert senders_and_receivers(load("first-lesson")) == ("A (9)", "D (5), E (4)")
    assert senders_and_receivers(load("circulation")) == ("no node", "no node")
