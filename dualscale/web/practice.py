"""The two halves of the practice page. Answers are checked here, and never sent ahead."""

from dataclasses import replace
from html import escape
from typing import Any, cast

import streamlit as st

from dualscale.exact import Exact
from dualscale.figures.drawing import TALL, WIDE
from dualscale.figures.network.layout import is_dense
from dualscale.figures.render.plotly_json import figure
from dualscale.formats.delimited import write_rows
from dualscale.formats.records.numbers import NumberError, parse_number
from dualscale.lesson import comparison, sums
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.lesson.explanations import Explanation
from dualscale.lesson.practice import review
from dualscale.lesson.practice.explore import Sandbox
from dualscale.lesson.practice.predict import Quiz
from dualscale.lesson.practice.questions import Answer, Question
from dualscale.lesson.snapshot import Snapshot
from dualscale.player.frames import explanation_html
from dualscale.text.lists import counted
from dualscale.text.numbers import amount, price
from dualscale.text.rich import as_plain
from dualscale.web import components, widgets
from dualscale.web.graphs import Graph
from dualscale.web.session import Visit

_MOST_ENTRIES = 2_000


def _selection(graph: Graph, epoch: str, otherwise: frozenset[int] = frozenset()) -> frozenset[int]:
    """The nodes that were picked on the board since `epoch` began."""
    picked = components.latest("board") or {}
    if picked.get("epoch") != epoch:
        return otherwise
    return frozenset(range(len(graph.problem.nodes))).intersection(picked["nodes"])


def _board(graph: Graph, snapshot: Snapshot, epoch: str | None) -> None:
    """The picture. With an epoch, its nodes can be picked."""
    figures = {
        name: figure(graph.views.map(snapshot, canvas))
        for name, canvas in (("wide", WIDE), ("tall", TALL))
    }
    names = graph.problem.names if epoch else ()
    props = {
        "figures": figures,
        "names": names,
        "picked": sorted(snapshot.cut),
        "epoch": epoch,
        "dense": is_dense(graph.problem),
    }
    components.mount("board/board", props, plots=True)


def _number(text: str) -> Exact | None:
    try:
        return parse_number(text)
    except NumberError as error:
        widgets.faults([f"{error}." if text.strip() else "Type a number, such as 3, 1/2 or 0.5."])
        return None


def _heading(context: str, text: str) -> None:
    widgets.caption(context)
    st.html(f'<h2 class="ds-prompt" aria-live="polite">{escape(text)}</h2>')


def explore(visit: Visit, graph: Graph) -> None:
    sandbox = visit.keep("sandbox", graph.digest, lambda: Sandbox(graph.network))
    epoch = f"{id(sandbox)} {len(sandbox.raises)} {st.session_state.get('undone', 0)}"
    sandbox.cut = _selection(graph, epoch, sandbox.cut)
    picture, side = st.columns([5, 3], gap="medium")
    with side, st.container(gap="xsmall"):
        objective = price(sandbox.dual.objective)
        _heading(
            f"{graph.title} · {counted(len(sandbox.raises), 'cut')} so far",
            f"Dual objective {objective}",
        )
        is_optimal = sandbox.is_optimal()
        widgets.message("good" if is_optimal else "note", [as_plain(sandbox.message())])
        delta = _number(st.text_input("δ, for the sum and the brackets", "0", width=220))
        if delta is not None and delta < 0:
            widgets.faults(["δ cannot be negative. Use 0 or more."])
        snapshot = sandbox.snapshot(max(delta or 0, 0))
        rows = explanation_html(Explanation((), (), sums.cut_sum(snapshot)))["sum"]
        st.html(f'<table class="ds-terms" aria-label="The cut value">{rows}</table>')
        _raise_controls(sandbox)
        works = visit.keep(
            "counts",
            graph.digest,
            lambda: {
                name: comparison.measure(graph.problem, name, seconds=1) for name in ALGORITHMS
            },
        )
        header = ["Your cuts", *(algorithm.title for algorithm in ALGORITHMS.values())]
        counts = [str(len(sandbox.raises)), *(work.shown("cuts") for work in works.values())]
        widgets.table([header, counts], "Cuts")
    with picture:
        _board(graph, snapshot, epoch)


def _raise_controls(sandbox: Sandbox) -> None:
    epsilon = sandbox.epsilon()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        label = "Raise by ε" + (f" = {price(epsilon)}" if epsilon else "")
        by_epsilon = st.button(
            label,
            key="by-epsilon",
            type="primary",
            disabled=not epsilon,
            help=None if epsilon else "No reduced cost is on its way to 0.",
        )
        text = st.text_input("Amount", "1", width=70)
        by_amount = st.button("Raise by amount", disabled=not sandbox.cut)
        undo = st.button("Undo", disabled=not sandbox.raises)
    rise = epsilon if by_epsilon else _number(text) if by_amount else None
    if rise is not None and rise <= 0:
        widgets.faults(["Raise by more than 0. To lower a set, raise all the other nodes."])
    elif rise:
        sandbox.raise_by(rise)
        st.rerun()
    elif undo:
        sandbox.undo()
        st.session_state["undone"] = st.session_state.get("undone", 0) + 1
        st.rerun()


def _remember(quiz: Quiz, key: str) -> None:
    """The browser's tab keeps what the student has done, so that a reload loses nothing."""

    def restore(kept: dict[str, str]) -> None:
        if kept["key"] == key and not quiz.log:
            quiz.replay(kept["value"].split(";")[:-1][:_MOST_ENTRIES])

    is_new = not quiz.log and st.session_state.get("restarted") != key
    value = None if is_new else "".join(f"{entry};" for entry in quiz.log)
    components.mount("shell/memory", {"key": key, "value": value}, restore)


def predict(visit: Visit, graph: Graph, kinds: list[str], algorithm: str) -> None:
    key = f"quiz {graph.digest} {algorithm} {kinds}"
    quiz = visit.keep("quiz", key, lambda: Quiz(graph.problem, kinds, algorithm))
    _remember(quiz, key)
    picture, side = st.container(key="quiz").columns([5, 3], gap="medium")
    question, epoch = quiz.question, f"{id(quiz)} {quiz.number}"
    picks = question is not None and question.kind == "cut" and quiz.stage < quiz.WORKED
    snapshot = question.picture if question else quiz.ending
    if question and question.kind == "cut":
        snapshot = replace(
            snapshot,
            cut=_selection(graph, epoch) if picks else cast(frozenset[int], question.answer),
        )
    with picture:
        _board(graph, snapshot, epoch if picks else None)
    with side, st.container(gap="xsmall"):
        if question is None:
            _results(visit, quiz, graph)
            return
        score = "{} of {} right at first".format(*review.score(quiz.judged()))
        _heading(
            f"{graph.title} · δ = {amount(snapshot.delta)} · {score}", as_plain(question.prompt)
        )
        if _attempt(quiz, question, snapshot, epoch):
            st.rerun()
        if quiz.feedback:
            widgets.message(
                "fault" if quiz.stage else "good",
                [as_plain(quiz.feedback)],
                "Not yet." if quiz.stage else "Your last answer was right.",
            )
        if quiz.stage == quiz.WORKED:
            widgets.message("note", [as_plain(question.worked)], "The worked step")
        elif hints := quiz.hints():
            widgets.message("note", map(as_plain, hints), "Hint")


def _attempt(quiz: Quiz, question: Question, snapshot: Snapshot, epoch: str) -> bool:
    """Show the controls, and say whether one of them changed the quiz."""
    if quiz.stage == quiz.WORKED:
        if st.button("Go on", type="primary"):
            quiz.go_on()
        return quiz.stage != quiz.WORKED
    labels = {"cut": [], "bounds": ["Lower bound", "Upper bound"]}.get(
        question.kind, ["Your answer"]
    )
    with st.form(f"answer {epoch}", border=False):
        with st.container(horizontal=True):
            texts = [
                st.text_input(label, width=140, key=f"{label} {epoch}", autocomplete="off")
                for label in labels
            ]
            if not labels:
                widgets.caption(
                    f"Click nodes, or use Tab and Space. X = {sums.set_name(snapshot, 40)}"
                )
        with st.container(horizontal=True, gap="xsmall"):
            checked = st.form_submit_button("Check", type="primary")
            none = not labels and st.form_submit_button("No set is positive")
            hint = st.form_submit_button("Hint")
            skip = st.form_submit_button("Skip")
    given: Answer | None = frozenset() if none else _given(texts, snapshot) if checked else None
    if given is not None:
        quiz.answer(given)
    elif hint or skip:
        (quiz.hint if hint else quiz.skip)()
    return given is not None or hint or skip


def _given(texts: list[str], snapshot: Snapshot) -> Answer | None:
    """None if there is nothing to judge, which costs no attempt."""
    if not texts:
        widgets.faults(
            [] if snapshot.cut else ["Pick at least one node, or say that there is none."]
        )
        return snapshot.cut or None
    numbers: list[Any] = []
    for text in texts:
        numbers.append(_number(text))
        if numbers[-1] is None:
            return None
    return cast(Answer, tuple(numbers) if len(numbers) > 1 else numbers[0])


def _results(visit: Visit, quiz: Quiz, graph: Graph) -> None:
    cost = price(quiz.ending.dual.objective)
    _heading(
        f"{graph.title} · the least cost is {cost}",
        "Done: {} of {} right at first".format(*review.score(quiz.judged())),
    )
    rows = [[name, f"{s.right} of {s.asked}"] for name, s in review.scores_by_topic(quiz).items()]
    widgets.table([["question", "right at first"], *rows], "Score")
    if missed := review.to_review(quiz):
        widgets.message("note", [as_plain(r.question.worked) for _, r in missed], "To review")
    else:
        widgets.message("good", ["Nothing to review. Try the next level, or another seed."])
    with st.container(horizontal=True):
        st.download_button(
            "Download the result",
            write_rows(review.result_rows(quiz, graph.title)),
            "result.csv",
            on_click="ignore",
        )
        if st.button("Start again"):
            st.session_state["restarted"] = visit.kept.pop("quiz")[0]
            st.rerun()
