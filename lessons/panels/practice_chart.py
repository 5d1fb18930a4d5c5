"""The chart that a student fills in, with its marks, hints and score."""

import json
from collections import Counter
from dataclasses import replace

import streamlit as st

from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.records import Work
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.table import Span, spans
from cyk_core.parsing.walk_back import walk_back
from cyk_core.player.board import rule_list
from cyk_core.player.script import WALK
from cyk_core.player.standalone import asset
from cyk_core.player.turns import symbol_keys
from cyk_core.practice.exercises import Exercise, instruction
from cyk_core.practice.grading import marker_for
from cyk_core.practice.marking import HINTS, Marker, Report, diagnosis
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

_component = st.components.v2.component(
    "cyk_practice",
    html=own_asset("practice_chart.html"),
    js=f"{asset('fit.js', 'tap.js')}\n{own_asset('streamlit.js', 'practice_chart.js')}",
    isolate_styles=False,
)


@panel
def show(session: Session, exercise: Exercise) -> None:
    layout, order = session.settings.table, spans(len(exercise.tokens))
    name, work = _work_on(session, exercise)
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
    work = work if name in session.works else replace(work, focus=route[0])
    answers = tuple(work.answer(cell) for cell in range(len(order)))
    is_marked = work.checked or request in ("check", "all") or "after" in asked
    report = marker.mark_all(dict(zip(order, answers, strict=True))) if is_marked else None
    if request:
        work = _respond(_back_at_a_slip(work, asked.get("after"), report), request, marker, report)
        session.keep_work(name, work)
    if any(answers) or session.settings.answers:
        session.update(answers=answers, checked=tuple(sorted(work.checked)))
    if request == "show":
        _show_me(session, exercise, order[work.focus])
    marks = {
        n: {"status": mark.status, "message": mark.message, "text": answers[n]}
        for n, mark in enumerate(report.marks.values() if report else ())
        if n in work.checked
    }
    data = {
        "id": identity,
        "record": f"work/{name}",
        "layout": f"{layout}/{session.settings.show}",
        "board": blank_chart(exercise, layout),
        "rules": rule_list(exercise.grammar),
        "task": instruction(exercise),
        "how": how_to_type(exercise),
        "keys": symbol_keys(exercise.grammar.nonterminals, marker.has_numbers),
        "route": route,
        "tree": tree_so_far(marker, report, work) if TASKS[exercise.kind].shows_pointers else "",
        "answers": answers,
        "focus": work.focus,
        "marks": marks,
        "hint": work.said,
        "score": _score(work, report) if report and work.scored else "",
    }
    _component(key="practice", data=data, on_work_change=heard)
    status.more("worksheets to print, and a check of your own parser")
    keeper.save(session, "practice")


def _work_on(session: Session, exercise: Exercise) -> tuple[str, Work]:
    """A name for the exercise, and the work so far: the visitor's, or else what a link brought."""
    settings, cells = session.settings, len(spans(len(exercise.tokens)))
    reading = session.lesson.grammar, settings.reader_options(), exercise.tokens, exercise.kind
    name = session.exercise_name(exercise.code or digest(json.dumps(reading)))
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
    kind, cell, page = TASKS[exercise.kind], f"{span[0]}-{span[1]}", "step"
    settings = Settings(kind.mode, size="rule", step=f"{cell}.1", **session.settings.conventions())
    if kind.shows_pointers:
        walk = enumerate(walk_back(workings_of(exercise.solve()).forest()), 1)
        number = next((n for n, node in walk if (node.start, node.end) == span), 1)
        settings = replace(settings, back_pointers=True, step=f"{WALK}{number}")
    elif kind.shows_chart:
        settings, page = replace(settings, step=f"o{cell}.1"), "inside-outside"
    text, sentence = cache.text_of(cache.grammar_of(session.lesson)), " ".join(exercise.tokens)
    goal = "This is the exercise's chart. Your own answers are waiting on the Practice page."
    lesson = Lesson("From Practice", text, (sentence,), page=page, goal=goal, settings=settings)
    session.add(catalog.SHOW_ME, lesson, page)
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
