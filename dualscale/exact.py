"""Exact arithmetic on ints and fractions."""

from fractions import Fraction
from numbers import Rational

Exact = int | Fraction


def simplest(number: Exact) -> Exact:
    """The same number as an int if it is whole, since ints are much faster."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Exact) -> Exact:
    """`abs`, with a type that mypy can follow."""
    return -number if number < 0 else number


def ratio(numerator: int, denominator: int) -> Exact:
    """The exact quotient."""
    return numerator if denominator == 1 else simplest(Fraction(numerator, denominator))


def exact(number: object) -> Exact:
    """Any finite Python or NumPy number. A float means its shortest decimal.

    >>> exact(0.1)
    Fraction(1, 10)
    """
    if isinstance(number, Rational):
        return ratio(int(number.numerator), int(number.denominator))
    return simplest(Fraction(str(number)))


def power_of_two_from(number: Exact) -> Fraction:
    """The least power of two that is at least the positive `number`."""
    power = Fraction(2) ** (number.numerator.bit_length() - number.denominator.bit_length())
    return power if power >= number else power * 2
