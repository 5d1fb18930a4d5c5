"""Homework as HTML: a student's copy to print, a marked chart, and the class's heat map."""

import re
from collections.abc import Mapping, Sequence

from cyk_core.homework.assignment import Assigned, Assignment, exercise_of, model_of
from cyk_core.homework.hand_ins import GRAMMAR, Answers
from cyk_core.homework.marks import TaskMarks
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.parsing.table import Span
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.prose import counted, listed, quoted
from cyk_core.views import worksheets
from cyk_core.views.markup import Content, Html, bold, markup, tag

SIGNS = {"right": "✓", "carried": "(✓)", "wrong": "✗", "unreadable": "?", "blank": "blank"}
NOT_BEGUN = "Most of the first cells are empty, so only right entries earn points."


def demand(task: Assigned) -> str:
    """What a task asks for, if its answer is a grammar."""
    if task.kind == "convert":
        return f"Convert this grammar to Chomsky normal form. {RECIPES[task.recipe].definition}"
    words = sorted(model_of(task).grammar.words)
    alphabet = f", whose terminals are {listed(map(quoted, words), 30)}" if words else ""
    return f"Write a context-free grammar for this language{alphabet}."


def own_copy(
    assignment: Assignment, student: str, answers: Sequence[Answers], layout: str, drawn_for: str
) -> str:
    """It has no marks: those are the teacher's to give."""
    sections = []
    for number, (task, answer) in enumerate(zip(assignment.tasks, answers, strict=True), 1):
        heading = tag("h1", [f"{assignment.title}: task {number}", " ", tag("small", student)])
        sections.append(tag("section", heading + _own_answer(task, drawn_for, answer, layout)))
    return worksheets.printable(f"{assignment.title}: {student}", sections)


def _own_answer(task: Assigned, student: str, answer: Answers, layout: str) -> Html:
    text = tag("p", task.text) if task.text else Html()
    if not task.is_written:
        exercise = exercise_of(task, student)
        return text + worksheets.filled(exercise, layout, lambda span: _lines(answer, span))
    given = tag("pre", model_of(task).grammar.to_text()) if task.kind == "convert" else ""
    mine = tag("p", bold("My answer")) + tag("pre", answer.get(GRAMMAR, ""))
    return markup(tag("p", demand(task)), text, given, mine)


def _lines(answer: Answers, span: Span) -> list[str]:
    """As it was typed, but with a new line after each number."""
    return re.split(r"\n|(?<=\d[,;])\s+(?=\D)", answer.get(span_id(span), ""))


def marked(marks: TaskMarks, layout: str) -> Html:
    """What a student wrote, with the right answer under each cell that differs."""
    if not (exercise := marks.exercise):
        assert marks.verdict
        message = tag("ins" if marks.verdict.is_right else "span", marks.verdict.message)
        return tag("pre", marks.answers.get(GRAMMAR, "")) + tag("p", message)
    marker, name = marker_for(exercise, layout), naming_of(layout).cell

    def box(span: Span) -> Html:
        status = marks.marks[span].status
        right = (
            tag("ins", f"→ {', '.join(marker.solution(span)) or '∅'}") if status != "right" else ""
        )
        label = tag("small", [name(*span), tag("b", SIGNS[status])])
        written = (tag("div", line) for line in _lines(marks.answers, span))
        return tag("td", [label, written, right], "cell", data_status=status)

    told = [[bold(name(*it.span)), " ", it.message] for it in marks.slips if it.span]
    lines: list[Content] = [*([] if marks.is_begun else [NOT_BEGUN]), *told]
    return worksheets.triangle(exercise, layout, box) + markup(tag("p", line) for line in lines)


def heat_map(
    exercise: Exercise,
    wrong: Mapping[Span, int],
    blank: Mapping[Span, int],
    students: int,
    layout: str,
    is_shared: bool,
) -> Html:
    """Each cell is a button. Unless the exercise `is_shared` by all, the words have no names."""
    name, most = naming_of(layout).cell, max([1, *wrong.values()])

    def box(span: Span) -> Html:
        count = wrong.get(span, 0)
        label = f"Cell {name(*span)}: {count} of {counted(students, 'student')} went wrong"
        left = f"{blank[span]} blank" if blank.get(span) else ""
        label += f", {left}" * bool(left)
        inner = [
            tag("small", [name(*span), tag("span", left)]),
            tag("b", str(count) if count else "·"),
        ]
        button = tag("button", inner, data_act=span_id(span), aria_label=label, title=label)
        return tag("td", button, "cell is-heat", style=f"--heat:{count / most:.2f}")

    places = [f"word {n + 1}" for n in range(len(exercise.tokens))]
    return worksheets.triangle(exercise, layout, box, () if is_shared else places)
