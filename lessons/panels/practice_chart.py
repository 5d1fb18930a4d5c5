"""The chart that a student fills in, with its marks, hints and score."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from cyk_core.lesson_files.at_cell import exercise_at
from cyk_core.lesson_files.records import Work
from cyk_core.parsing.table import Span, spans
from cyk_core.player.board import rule_list
from cyk_core.player.standalone import asset
from cyk_core.player.turns import symbol_keys
from cyk_core.practice.exercises import Exercise, instruction
from cyk_core.practice.grading import marker_for
from cyk_core.practice.marking import HINTS, TRY_A_HINT, Mark, Marker, Report, diagnosis
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, listed
from cyk_core.views.markup import Content, Html, bold, joined
from lessons import cache, catalog
from lessons.keys import digest
from lessons.panels import keeper, status
from lessons.panels.practice_sheet import blank_chart, how_to_type, tree_so_far
from lessons.session import Session
from lessons.storage import as_answers
from lessons.widgets import own_asset, panel

UNMARKED = Mark("blank", "")
_component = st.components.v2.component(
    "cyk_practice",
    html=own_asset("practice_chart.html"),
    js=f"{asset('fit.js', 'tap.js')}\n{own_asset('streamlit.js', 'practice_chart.js')}",
    isolate_styles=False,
)


class Terms(NamedTuple):
    """Those on which an exercise is done as homework."""

    name: str  # under which its work is kept
    text: str  # the teacher's own words
    checks: bool
    hints: bool
    onward: str  # a button's label,
    go_on: Callable[[], None]  # and what it does


@panel
def show(session: Session, exercise: Exercise, terms: Terms | None = None) -> None:
    layout, order = session.settings.table, spans(len(exercise.tokens))
    name, work = _work_on(session, exercise, terms)
    offered = _offered(terms)
    identity = f"{name}/{session.epoch}"

    def heard() -> None:
        state = st.session_state["practice"].get("work")
        if isinstance(state, dict) and state.get("id") == identity:
            typed, focus, asked = state.get("answers"), state.get("focus"), state.get("request")
            if isinstance(typed, list) and type(focus) is int and 0 <= focus < len(order):
                now = session.works.get(name, work).with_answers(as_answers(typed))
                session.keep_work(
                    name, replace(now, focus=focus, said=now.said * (focus == now.focus))
                )
                st.session_state["asked"] = asked if isinstance(asked, dict) else {}

    asked, marker = st.session_state.pop("asked", {}), marker_for(exercise, layout)
    request, route = asked.get("do"), [order.index(span) for span in marker.order]
    if terms and request == "next":
        terms.go_on()
        st.rerun()
    request = request if request in (*offered, "check") else None  # Enter asks for a check
    work = work if name in session.works else replace(work, focus=route[0])
    answers = tuple(work.answer(cell) for cell in range(len(order)))
    is_marked = work.checked or request in ("check", "all") or "after" in asked
    report = marker.mark_all(dict(zip(order, answers, strict=True))) if is_marked else None
    if "check" not in offered:
        report = report and _legibility(report)
    if request:
        work = _respond(_back_at_a_slip(work, asked.get("after"), report), request, marker, report)
        session.keep_work(name, work)
    if not terms and (any(answers) or session.settings.answers):
        session.update(answers=answers, checked=tuple(sorted(work.checked)))
    if request == "show":
        _show_me(session, exercise, order[work.focus])
    unoffered = TRY_A_HINT * ("hint" not in offered)
    marks = {
        n: {
            "status": mark.status,
            "message": mark.message.removesuffix(unoffered),
            "text": answers[n],
        }
        for n, mark in enumerate(report.marks.values() if report else ())
        if n in work.checked and mark is not UNMARKED
    }
    grows_tree = TASKS[exercise.kind].shows_pointers and "check" in offered
    data = {
        "id": identity,
        "record": f"work/{name}",
        "layout": f"{layout}/{session.settings.show}",
        "board": blank_chart(exercise, layout),
        "rules": rule_list(exercise.grammar),
        "task": instruction(exercise),
        "how": how_to_type(exercise, "check" in offered, bool(terms)),
        "set": terms.text if terms else "",
        "offered": offered,
        "onward": terms.onward if terms else "",
        "keys": symbol_keys(exercise.grammar.nonterminals, marker.has_numbers),
        "route": route,
        "tree": tree_so_far(marker, report, work) if grows_tree else "",
        "answers": answers,
        "focus": work.focus,
        "marks": marks,
        "hint": work.said,
        "score": _score(work, report) if report and work.scored else "",
    }
    _component(key="practice", data=data, on_work_change=heard)
    if not terms:
        status.more("worksheets to print, and a check of your own parser")
    keeper.save(session, "practice")


def _offered(terms: Terms | None) -> list[str]:
    """The buttons. The stepper would do homework, and from a frame there is no way back."""
    if not terms:
        return ["check", "all", "hint", *["show"] * (not st.context.is_embedded)]
    return [*["check", "all"] * terms.checks, *["hint"] * terms.hints, "next"]


def _legibility(report: Report) -> Report:
    """With checks off, a student is still told what cannot be read."""
    marks = report.marks.items()
    return Report({span: it if it.status == "unreadable" else UNMARKED for span, it in marks})


def _work_on(session: Session, exercise: Exercise, terms: Terms | None) -> tuple[str, Work]:
    """A name for the exercise, and the work so far: the visitor's, or else what a link brought."""
    settings, cells = session.settings, len(spans(len(exercise.tokens)))
    reading = session.lesson.grammar, settings.reader_options(), exercise.tokens, exercise.kind
    about = exercise.code or digest(json.dumps(reading))
    name = terms.name if terms else session.exercise_name(about)
    brought = Work().with_answers(as_answers(list(settings.answers)))
    work = session.works.get(name) or replace(brought, checked=settings.checked)
    checked = tuple(cell for cell in range(cells) if cell in work.checked)
    return name, replace(work, checked=checked, focus=min(work.focus, cells - 1))


def _back_at_a_slip(work: Work, just_checked: object, report: Report | None) -> Work:
    """Enter has moved on to the next cell, but help is wanted with the one that was wrong."""
    marks = dict(enumerate(report.marks.values() if report else ()))
    if isinstance(just_checked, int) and just_checked in marks:
        is_wrong = marks[just_checked].status in ("wrong", "unreadable")
        return replace(work, focus=just_checked) if is_wrong else work
    return work


def _respond(work: Work, request: object, marker: Marker, report: Report | None) -> Work:
    if request == "hint":
        taken, span = work.hints.count(work.focus), spans(len(marker.result.tokens))[work.focus]
        level = min(HINTS, taken + 1)
        said = f"Hint {level} of {HINTS}. {marker.hint(span, level)}"
        return replace(work, said=said, hints=work.hints + (work.focus,) * (taken < HINTS))
    if not report or request == "show":
        return work
    marks = dict(enumerate(report.marks.values()))
    cells = list(marks) if request == "all" else [work.focus]
    slips = (f"{n} {diagnosis(marks[n])}" for n in cells if marks[n].status == "wrong")
    return replace(
        work,
        said="",
        scored=work.scored or request == "all",
        checked=tuple(sorted({*work.checked, *cells})),
        slips=tuple(dict.fromkeys([*work.slips, *slips])),
    )


def _show_me(session: Session, exercise: Exercise, span: Span) -> None:
    """The stepper gets a lesson of its own, so that this one's answers stay as they are."""
    text = cache.text_of(cache.grammar_of(session.lesson))
    lesson = exercise_at("From Practice", text, exercise, span, by_rule=True)
    goal = "This is the exercise's chart. Your own answers are waiting on the Practice page."
    lesson = replace(lesson, goal=goal).with_settings(**session.settings.conventions())
    session.add(catalog.SHOW_ME, lesson, lesson.page)
    st.rerun()


def _score(work: Work, report: Report) -> Html:
    if len(work.checked) < len(report.marks):
        return Html()
    parts: list[Content] = [bold(f"Score: {report.score} of {report.out_of}.")]
    if kinds := Counter(slip.partition(" ")[2] for slip in work.slips):
        slips = (f"{_plainly(kind)}, in {counted(n, 'cell')}" for kind, n in kinds.items())
        parts.append(f"Mistakes made: {'; '.join(slips)}.")
    else:
        parts.append("No mistakes were made.")
    if blank := sum(mark.status in ("blank", "unreadable") for mark in report.marks.values()):
        parts.append(f"{counted(blank, 'cell is', 'cells are')} still to do.")
    if work.hints:
        parts.append(f"{counted(len(work.hints), 'hint')} taken.")
    return joined(" ", parts)


def _plainly(diagnosed: str) -> str:
    first, *others = diagnosed.split(" or ")
    return f"{first} (or perhaps {listed(others, last='or')})" if others else first
