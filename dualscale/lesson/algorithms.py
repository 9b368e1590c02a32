"""What each algorithm is called, and its pseudocode."""

from typing import NamedTuple

from dualscale.text.rich import Text, rich


class CodeLine(NamedTuple):
    indent: int
    text: Text
    kinds: tuple[str, ...]  # the snapshots that stand on this line


class Algorithm(NamedTuple):
    title: str
    has_delta: bool
    code: tuple[CodeLine, ...]
    bound: str  # the proved bound on its work

    def line_of(self, kind: str) -> int | None:
        return next((at for at, line in enumerate(self.code) if kind in line.kinds), None)


def _code(*lines: tuple[int, str, str]) -> tuple[CodeLine, ...]:
    return tuple(CodeLine(depth, rich(text), tuple(kinds.split())) for depth, text, kinds in lines)


def _inner_loop(depth: int, value: str, *choice: tuple[str, str]) -> list[tuple[int, str, str]]:
    return [
        (depth, f"while some X has {value}(X) > 0:", "phase-end"),
        *((depth + 1, text, kinds) for text, kinds in choice),
        (depth + 1, "compute ε", "epsilon"),
        (depth + 1, "raise π by ε on X", "raise"),
    ]


_PHASE = _inner_loop(1, "D~δ~", ("find the most positive δ-cut X", "cut"))
_FLOW = (0, "find the flow by one max flow", "done")

ALGORITHMS = {
    "scaling": Algorithm(
        "Dual scaling",
        True,
        _code(
            (0, "π := 0;  δ := the least power of 2 ≥ U", "potentials start"),
            (0, "while δ ≥ 1/m:", ""),
            (1, "δ := δ/2", "phase idle"),
            *_PHASE,
            _FLOW,
        ),
        "O(m² log nU) max flows",
    ),
    "strongly-polynomial": Algorithm(
        "Strongly polynomial",
        True,
        _code(
            (0, "π := 0", "potentials start"),
            (0, "while δ*, by Newton's method, is > 0:", "newton"),
            (1, "δ := the largest power of 2 < δ*", "phase"),
            *_PHASE,
            _FLOW,
        ),
        "O(m³ log n) max flows, for the paper's modification",
    ),
    "hassin": Algorithm(
        "Hassin's rule",
        False,
        _code(
            (0, "π := 0", "potentials start"),
            *_inner_loop(0, "D", ("find the most positive cut X", "cut")),
            _FLOW,
        ),
        "pseudo-polynomial: exponential at worst",
    ),
    "max-mean": Algorithm(
        "Maximum mean cut",
        False,
        _code(
            (0, "π := 0", "potentials start"),
            *_inner_loop(
                0,
                "D",
                ("find the largest mean λ by Newton's method", "newton"),
                ("X := the cut with that mean", "cut"),
            ),
            _FLOW,
        ),
        "strongly polynomial, with O(n) max flows a cut",
    ),
}
