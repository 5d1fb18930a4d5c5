"""The chart that a student fills in, with its marks, hints and score."""

import json
from collections import Counter
from dataclasses import replace

import streamlit as st

from cyk_core.layouts import naming_of
from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.records import Work
from cyk_core.normal_form.faults import violations
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.table import Span, spans
from cyk_core.parsing.task import Task
from cyk_core.player.board import board, rule_list
from cyk_core.player.standalone import asset
from cyk_core.practice.answers import LONGEST
from cyk_core.practice.exercises import Exercise, answer_scale, instruction
from cyk_core.practice.grading import grade, hint
from cyk_core.practice.marking import Report, diagnosis
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted
from cyk_core.views.markup import Content, Html, bold, joined, tag
from lessons import cache, catalog
from lessons.keys import digest
from lessons.panels import keeper
from lessons.session import Session
from lessons.storage import as_answers
from lessons.widgets import own_asset, panel

_component = st.components.v2.component(
    "cyk_practice",
    html=own_asset("practice_chart.html"),
    js=f"{asset('fit.js')}\n{own_asset('streamlit.js', 'practice_chart.js')}",
    isolate_styles=False,
)
PLAIN_FIELD = {
    "maxlength": LONGEST,
    "spellcheck": "false",
    **dict.fromkeys(("autocapitalize", "autocomplete", "autocorrect"), "off"),
}
HINTS = 3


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
                st.session_state["asked"] = isinstance(asked, dict) and asked.get("do")

    request = st.session_state.pop("asked", None)
    answers = tuple(work.answer(cell) for cell in range(len(order)))
    is_marked = work.checked or request in ("check", "all")
    report = grade(exercise, dict(zip(order, answers, strict=True)), layout) if is_marked else None
    if request:
        work = _respond(work, request, exercise, report, layout)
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
        "board": _board(exercise, layout),
        "rules": rule_list(exercise.grammar),
        "task": _task(exercise),
        "answers": answers,
        "focus": work.focus,
        "marks": marks,
        "hint": work.said,
        "score": _score(work, report) if report and work.scored else "",
    }
    _component(key="practice", data=data, on_work_change=heard)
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


def _respond(
    work: Work, request: object, exercise: Exercise, report: Report | None, layout: str
) -> Work:
    if request == "hint":
        taken, span = work.hints.count(work.focus), spans(len(exercise.tokens))[work.focus]
        level = min(HINTS, taken + 1)
        said = f"Hint {level} of {HINTS}. {hint(exercise, span, level, layout)}"
        return replace(work, said=said, hints=work.hints + (work.focus,) * (taken < HINTS))
    if not report:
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
    mode, step = TASKS[exercise.kind].mode, f"{span[0]}-{span[1]}.1"
    settings = Settings(mode=mode, size="rule", step=step, **session.settings.conventions())
    text, sentence = cache.text_of(cache.grammar_of(session.lesson)), " ".join(exercise.tokens)
    goal = "This is the exercise's chart. Your own answers are waiting on the Practice page."
    lesson = Lesson("From Practice", text, (sentence,), goal=goal, settings=settings)
    session.add(catalog.SHOW_ME, lesson, "step")
    st.rerun()


def _board(exercise: Exercise, layout: str) -> Html:
    order, name = spans(len(exercise.tokens)), naming_of(layout).cell
    extent = (13, 3) if TASKS[exercise.kind].has_numbers else (7, 2)

    def cell(span: Span) -> Content:
        i, j = span
        label = f"Cell {name(i, j)}: {' '.join(exercise.tokens[i:j])}"
        place = {"data_cell": order.index(span), "data_span": f"{i}-{j}", "aria_label": label}
        return tag("span", name(i, j), "cyk-name"), tag("textarea", "", "", **place, **PLAIN_FIELD)

    blank = ChartState(Task(exercise.grammar, exercise.tokens), TASKS[exercise.kind].mode)
    return board(blank, layout, dict.fromkeys(order, extent), content=cell)


def _task(exercise: Exercise) -> str:
    first, second = [*exercise.grammar.nonterminals, "A"][:2]
    text, example = instruction(exercise), f"{first} 0.25, {second} 0.7*0.18"
    if not TASKS[exercise.kind].has_numbers:
        example = f"{first} {second}"
    elif answer_scale(exercise).adds:
        example = f"{first} 8, {second} 1+3+4"
    how = f"Type as in “{example}”, or - for an empty cell. Enter checks a cell and moves on."
    if violations(exercise.grammar):
        how += " This grammar is used as written; the Normal form page can convert it."
    return f"{text} {how}"


def _score(work: Work, report: Report) -> Html:
    if len(work.checked) < len(report.marks):
        return Html()
    parts: list[Content] = [bold(f"Score: {report.score} of {report.out_of}.")]
    if kinds := Counter(slip.partition(" ")[2] for slip in work.slips):
        slips = (f"{kind}, in {counted(cells, 'cell')}" for kind, cells in kinds.items())
        parts.append(f"Mistakes made: {'; '.join(slips)}.")
    else:
        parts.append("No mistakes were made.")
    if blank := sum(mark.status in ("blank", "unreadable") for mark in report.marks.values()):
        parts.append(f"{counted(blank, 'cell is', 'cells are')} still to do.")
    if work.hints:
        parts.append(f"{counted(len(work.hints), 'hint')} taken.")
    return joined(" ", parts)
