"""Hassin's rule."""

from dualscale.engine.cut_rule import ExactRule


class Hassin(ExactRule):
    """Takes the most positive cut until none is positive (Theorem 1)."""
