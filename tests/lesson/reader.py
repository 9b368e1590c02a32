"""Reads sentences as claims: each must match a known wording, whose check gets its numbers.

A wording is the plain sentence with a field for each thing that varies: `{x}` is a number,
`{x:arc}` an arc, and so on, as `_FIELDS` lists. The same field twice must be the same thing.
"""

import re
from collections import Counter
from fractions import Fraction

from dualscale.lesson.glossary import TERMS
from dualscale.text.rich import as_plain

_NUMBER = r"−?[0-9][0-9,]*(?:\.[0-9]+|/[0-9]+)?"
_NODE = r"[A-Za-z][a-z0-9]*"
_ARC = rf"{_NODE}→{_NODE}(?: #[0-9]+)?"
_TERM = rf"(?:{_NUMBER}|[-+−·=(), \[\]luδ]|min|max)"


def number(text):
    return Fraction(text.replace("−", "-").replace(",", ""))


def evaluate(formula, **symbols):
    """The value of a written formula. Both sides of each equals sign in it must agree."""
    code = re.sub(r"[0-9]+(\.[0-9]+|/[0-9]+)?", r"Fraction('\g<0>')", formula)
    sides = code.replace("−", "-").replace("·", "*").split("=")
    values = [eval(side.strip(), {"Fraction": Fraction, **symbols}) for side in sides]
    assert all(value == values[0] for value in values), formula
    return tuple(values[0]) if isinstance(values[0], list) else values[0]


def _arc(problem, name):
    return [problem.arc_name(arc) for arc in range(len(problem.arcs))].index(name)


def _arcs(problem, text):
    return [_arc(problem, name) for name in re.findall(_ARC, text)]


def _nodes(problem, text):
    return [problem.names.index(name) for name in re.findall(_NODE, text)]


def _on_arcs(problem, text):
    pairs = re.findall(f"({_NUMBER}) on ({_ARC})", text)
    return {_arc(problem, name): number(value) for value, name in pairs}


def _count(text):
    count, noun = text.split(" ", 1)
    assert noun.endswith("s") == (count != "1"), text
    return number(count)


class Listed:
    """A list that may end in “and 3 more”. It equals each whole list that it could stand for."""

    def __init__(self, named, text):
        self.named = named
        self.more = sum(map(int, re.findall(r" and ([0-9]+) more$", text)))

    def __eq__(self, whole):
        whole = list(whole)
        return whole[: len(self.named)] == self.named and len(whole) == len(self.named) + self.more

    def __repr__(self):
        return f"{self.named} and {self.more} more"


def _listed(one, read):
    def parse(problem, text):
        return Listed(read(problem, re.sub(r"^none$| and [0-9]+ more$| and", " ", text)), text)

    return rf"none|{one}(?:, {one})*(?: and {one}| and [0-9]+ more)?", parse


_FIELDS = {
    "somearcs": _listed(_ARC, _arcs),
    "somenodes": _listed(_NODE, _nodes),
    "someset": (r"\{[^}]*\}", lambda problem, text: _listed(_NODE, _nodes)[1](problem, text[1:-1])),
    "words": (r"[^|]+?", lambda problem, text: text),
    "": (_NUMBER, lambda problem, text: number(text)),
    "count": (r"[0-9,]+ [a-z]+", lambda problem, text: _count(text)),
    "formula": (rf"{_TERM}+?", lambda problem, text: text),
    "node": (_NODE, lambda problem, text: problem.names.index(text)),
    "set": (r"\{[^}]*\}", lambda problem, text: frozenset(_nodes(problem, text))),
    "route": (rf"{_NODE}(?:→{_NODE})+", lambda problem, text: tuple(_nodes(problem, text))),
    "arc": (_ARC, _arc),
    "arcs": (rf"none|{_ARC}(?:, {_ARC})*", _arcs),
    "on": (rf"{_NUMBER} on {_ARC}(?:, {_NUMBER} on {_ARC})*", _on_arcs),
}


class Reader:
    """A table of wordings. `heard` counts how often each has turned up."""

    def __init__(self):
        self._claims = []
        self.heard = Counter()

    def claim(self, wording, check):
        """`check` gets the case and then the fields, and says whether the sentence is true."""
        pattern, kinds = "", {}
        for words, name, kind in re.findall(r"([^{]*)(?:\{(\w+):?(\w*)\})?", wording):
            pattern += re.escape(words)
            if name in kinds:
                pattern += f"(?P={name})"
            elif name:
                pattern += f"(?P<{name}>{_FIELDS[kind][0]})"
                kinds[name] = kind
        self._claims.append((wording, re.compile(f"{pattern}(?: |$)"), kinds, check))
        self._claims.sort(key=lambda claim: -len(claim[0]))

    def read(self, text, case):
        """Check each sentence of a rich text. `case.problem` says what the names mean."""
        assert {span.ref[5:] for span in text if span.ref.startswith("term:")} <= set(TERMS)
        rest = as_plain(text)
        assert rest
        while rest:
            found = next(((c, match) for c in self._claims if (match := c[1].match(rest))), None)
            assert found, f"No check for: {rest}"
            (wording, _, kinds, check), match = found
            fields = [_FIELDS[kind][1](case.problem, match[name]) for name, kind in kinds.items()]
            assert check(case, *fields), f"False: {match[0]}\n{case}"
            self.heard[wording] += 1
            rest = rest[match.end() :]

    def unheard(self):
        """The wordings that have not turned up, whose checks have therefore proved nothing."""
        return [wording for wording, *_ in self._claims if not self.heard[wording]]
