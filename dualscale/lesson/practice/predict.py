"""A run in which the student supplies each thing before it is shown."""

import re
from collections import Counter
from collections.abc import Collection, Generator, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, cast

from dualscale.engine.loop import steps
from dualscale.engine.steps import Done
from dualscale.exact import Exact, simplest
from dualscale.lesson.practice import questions
from dualscale.lesson.practice.questions import KINDS, REVIEW, Answer, Question
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.walkthrough import ending
from dualscale.problem import Problem


class Record(NamedTuple):
    kind: str
    prompt: str
    outcome: str  # "right", "skipped", or the diagnosis of the first answer


def _run(
    problem: Problem, algorithm: str, kinds: Collection[str]
) -> Generator[Question, Answer, Snapshot]:
    """Yields questions, and is sent the right answer to go on from: for a cut, the student's."""
    chosen: list[list[str]] = []
    changed: list[int] = []
    for step in steps(problem, algorithm, cuts=iter(chosen.pop, None)):
        dual, cut = step.state.restore()
        snapshot = Snapshot("question", dual, step.delta)
        if isinstance(step, Done):
            return ending(snapshot, step.solution)
        if step.kind == "cut":
            snapshot = replace(snapshot, cut=cut)
            for kind in "value", "epsilon", "objective":
                if kind in kinds:
                    yield getattr(questions, kind)(snapshot)
            changed = [
                arc for arc in snapshot.terms.crossing if arc != snapshot.breakpoints[0][1]
            ] or snapshot.terms.crossing
        elif step.kind in ("phase", "raise"):
            arcs = changed if step.kind == "raise" else range(len(problem.arcs))
            arc = arcs[(3 * step.phase + step.state.cuts) % len(arcs)]
            if "reduced" in kinds and (step.kind == "raise" or step.phase == 1):
                yield questions.reduced_cost(snapshot, arc)
            if "bounds" in kinds:
                yield questions.bounds(snapshot, arc)
            taken = (yield questions.cut(snapshot)) if "cut" in kinds else snapshot.trapped.cut
            chosen[:] = [replace(snapshot, cut=cast(frozenset[int], taken)).names()]
    raise AssertionError("A run ends with Done.")


def _logged_answer(question: Question, entry: str) -> Answer | None:
    if not re.fullmatch(r"(-?[0-9]{1,500}(/[1-9][0-9]{0,500})?( |$))*", entry):
        return None
    numbers = [simplest(Fraction(word)) for word in entry.split()]
    if question.kind == "cut":
        return frozenset(range(len(question.picture.problem.nodes))).intersection(numbers)
    if question.kind == "bounds":
        return (numbers[0], numbers[1]) if len(numbers) == 2 else None
    return numbers[0] if len(numbers) == 1 else None


class Quiz:
    """`question` is None at the end, and `ending` then holds the proof.

    After a wrong answer, `stage` 1 has its diagnosis, 2 and 3 add a hint each, and at `WORKED`
    the answer is shown until `go_on`. `log` lists what the student has done, for `replay`.
    """

    WORKED = 4

    def __init__(
        self, problem: Problem, kinds: Collection[str] = tuple(KINDS), algorithm: str = "scaling"
    ) -> None:
        self.records: list[Record] = []
        self.question: Question | None = None
        self.ending: Snapshot | None = None
        self.feedback = ""
        self.number = 0
        self.log: list[str] = []
        self._run = _run(problem, algorithm, kinds)
        self._advance(None)

    def _advance(self, answer: Answer | None) -> None:
        self.stage, self.number = 0, self.number + 1
        try:
            self.question = next(self._run) if answer is None else self._run.send(answer)
        except StopIteration as end:
            self.question, self.ending = None, end.value

    def _record(self, outcome: str) -> Question:
        question = cast(Question, self.question)
        if self.stage == 0:
            self.records.append(Record(question.kind, question.prompt, outcome))
        return question

    def answer(self, given: Answer) -> bool:
        if self.question is None or self.stage == self.WORKED:
            return False
        wrong = self.question.diagnose(given)
        parts = sorted(given) if isinstance(given, frozenset) else given
        self.log.append(" ".join(map(str, parts if isinstance(parts, list | tuple) else [parts])))
        question = self._record(wrong.message if wrong else "right")
        if wrong:
            self.feedback, self.stage = wrong.message, self.stage + 1
            return False
        tied = given != question.answer
        self.feedback = (
            "That set ties with the smallest best one, so we go on with yours."
            if tied
            else question.worked
        )
        self._advance(given)
        return True

    def hint(self) -> None:
        if 0 < self.stage < self.WORKED:
            self.stage += 1
            self.log.append("hint")

    def skip(self) -> None:
        if self.question:
            self._record("skipped")
            self.log.append("skip")
            self.feedback, self.stage = "", self.WORKED

    def go_on(self) -> None:
        if self.question and self.stage == self.WORKED:
            self.feedback = ""
            self.log.append("go on")
            self._advance(self.question.answer)

    def replay(self, log: Iterable[str]) -> None:
        """Do again what a log lists, as far as it makes sense."""
        actions = {"hint": self.hint, "skip": self.skip, "go on": self.go_on}
        for entry in log:
            if entry in actions:
                actions[entry]()
            elif self.question and (given := _logged_answer(self.question, entry)) is not None:
                self.answer(given)
            else:
                return

    def hints(self) -> tuple[str, ...]:
        return self.question.hints[: max(0, self.stage - 1)] if self.question else ()

    def score(self) -> dict[str, tuple[int, int]]:
        """Kind → (first answers that were right, questions)."""
        asked = Counter(record.kind for record in self.records)
        right = Counter(record.kind for record in self.records if record.outcome == "right")
        return {kind: (right[kind], asked[kind]) for kind in KINDS if asked[kind]}

    def total(self) -> tuple[int, int]:
        return sum(record.outcome == "right" for record in self.records), len(self.records)

    def to_review(self) -> list[str]:
        """A reminder for each kind with a miss, the weakest first."""
        shares = {
            kind: right / asked for kind, (right, asked) in self.score().items() if right < asked
        }
        return [REVIEW[kind] for kind in sorted(shares, key=shares.__getitem__)]

    def result_rows(self, title: str) -> list[list[str | Exact]]:
        rows: list[list[str | Exact]] = [[title], ["kind", "right at first", "asked"]]
        rows += [[KINDS[kind], *score] for kind, score in self.score().items()]
        rows += [["total", *self.total()], [], ["kind", "question", "first answer"]]
        return rows + [[KINDS[kind], prompt, outcome] for kind, prompt, outcome in self.records]
