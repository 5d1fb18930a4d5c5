"""Writing a lesson, beside its player: its title and goal, and the stops at the present step."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from cyk_core.layouts import naming_of
from cyk_core.lesson_files import writing
from cyk_core.lesson_files.edits import numbers_of
from cyk_core.lesson_files.lesson import Stop
from cyk_core.lesson_files.pages import PAGES, STEPPED
from cyk_core.lesson_files.step_ids import QUESTION
from cyk_core.narration.text import to_plain
from cyk_core.player.script import Script, Step
from cyk_core.player.stops import kind_of, placed_at
from cyk_core.prose import quoted
from cyk_core.views.markup import Html, bold, tag
from lessons.panels import player
from lessons.panels.teach.authoring import write
from lessons.panels.teach.parts import place_now
from lessons.session import Session
from lessons.widgets import action, among, focus_on, html, linked, paragraphs, pressable

ADDS = {"note": "+ Note", "question": "+ Question", "turn": "+ Your turn"}
LABELS = {"note": "Note", "question": "Question", "turn": "Your turn: what to ask"}
NUMBERS = (
    "The engine fills in numbers for you. Write {S[0,3]} for an entry, counting the gaps between "
    "words from 0; {[0,3]} for the cell's name; or {count}, {best} or {total}."
)
STALE = "The chart has changed since the notes were written. Check that they still hold."


def show(session: Session) -> None:
    lesson, script = session.as_shown(), player.take_script()
    st.text_input("Title", **_tied(session, "title"))
    hint = "What will the student find out?"
    st.text_area("Goal", height=68, placeholder=hint, **_tied(session, "goal"))
    has_moved = session.is_writing and numbers_of(lesson) != numbers_of(session.base(session.key))
    if lesson.stops and (has_moved or session.unchecked == session.key):
        paragraphs([STALE], "cyk-notes")
    shown_at = {it.place: step for step in script.steps for it in step.said} if script else {}
    if script:
        _at_this_step(session, script, shown_at)
        _contents(session, script, shown_at)
    with st.expander("More about the lesson"):
        st.text_input("To try at the end", **_tied(session, "try_this"))
        st.text_input("Credit", **_tied(session, "credit"))
        binding = linked("lesson-page", session.lesson_page, lambda new: write(session, page=new))
        titles = {name: PAGES[name].title for name in STEPPED}
        st.selectbox("Its page", format_func=titles.__getitem__, **among(titles, binding))
        st.toggle(
            "Each turn must be answered to go on",
            **linked("waits", lesson.settings.exercise, lambda new: write(session, exercise=new)),
        )


def _tied(session: Session, name: str) -> dict[str, Any]:
    value = getattr(session.as_shown(), name)
    return linked(f"lesson-{name}", value, lambda new: write(session, **{name: new}))


def _at_this_step(session: Session, script: Script, shown_at: dict[int | None, Step]) -> None:
    def add(kind: str) -> None:
        step = placed_at(script, session.settings.step)  # which may have moved since it was drawn
        stop = writing.new_stop(kind, step.id)
        write(session, stops=(*session.as_shown().stops, stop))
        asked = sum(it.is_question and it.number == step.number for it in script.steps)
        session.move(step=step.id + QUESTION * (asked + 1) * stop.is_question)
        st.session_state["new-stop"] = len(session.as_shown().stops) - 1, session.epoch

    step, stops = placed_at(script, session.settings.step), session.as_shown().stops
    html(bold(f"At {_place(session, script, step)}"))
    here = [n for n, at in shown_at.items() if n is not None and at.number == step.number]
    with st.container(horizontal=True, gap="xxsmall", key="adds"):
        for kind, label in ADDS.items():
            has_turn = any(stops[n].turn for n in here)
            is_barred = kind == "turn" and (has_turn or not script.can_ask(step))
            is_barred |= kind == "question" and step.number == 1
            action(label, add, args=(kind,), disabled=is_barred)
    if step.number == 1 and not here:
        st.caption("Step to where you have something to say or to ask.")
    if (removed := st.session_state.get("removed")) and removed[0] == (session.key, stops):
        action("Undo the removal", write, args=(session,), kwargs={"stops": removed[1]})
    faulty = [n for n in range(len(stops)) if n not in shown_at]
    for number in [*sorted(here, reverse=True), *faulty[:3]]:
        with st.container(border=True, key=f"stop-{number}"):
            if number in faulty:
                paragraphs(["This one cannot be shown. Mend it, or remove it."], "cyk-notes")
            _editor(session, number, stops[number])
    if (new := st.session_state.get("new-stop")) and new[1] == session.epoch:
        focus_on(f"stop-{new[0]}-text", new[1])


def _place(session: Session, script: Script, step: Step) -> str:
    stop = writing.new_stop("note", step.id)
    if stop.cell:
        name = naming_of(session.settings.table).cell(*stop.cell)
        return f"cell {name}{', on the way down' * stop.outside}"
    named = {"start": "the start", "end": "the result"}
    return named.get(stop.at) or quoted(to_plain(placed_at(script, step.id).text), 22)


def _editor(session: Session, number: int, stop: Stop) -> None:
    drawn = session.as_shown().stops

    def put(new: Stop | None) -> None:
        stops = session.as_shown().stops
        if (place := place_now(number, drawn, stops)) is not None:
            write(session, stops=(*stops[:place], *filter(None, [new]), *stops[place + 1 :]))
        if not new:
            st.session_state["removed"] = (session.key, session.as_shown().stops), stops
            session.epoch += 1

    def now() -> Stop:
        place = place_now(number, drawn, stops := session.as_shown().stops)
        return stop if place is None else stops[place]

    def tied(name: str) -> dict[str, Any]:
        key, value = f"stop-{number}-{name}", getattr(stop, name)
        return linked(key, value, lambda new: put(replace(now(), **{name: new})))

    def reply(choice: int, text: str) -> None:
        replies = enumerate(now().feedback or [""] * len(now().choices))
        put(replace(now(), feedback=tuple(text if n == choice else it for n, it in replies)))

    label = LABELS[kind_of(stop)]
    hint = "Leave this empty for the usual question." if stop.turn else "Write it here."
    st.text_area(label, height=68, placeholder=hint, help=NUMBERS, **tied("text"))
    if stop.choices:
        lines = "\n".join(stop.choices)
        binding = linked(
            f"stop-{number}-choices", lines, lambda new: put(writing.with_choices(now(), new))
        )
        st.text_area("Choices, one on each line", height=68, **binding)
        names = {n: f"{n}. {choice}" for n, choice in enumerate(stop.choices, 1)}
        st.selectbox("The right one", format_func=names.__getitem__, **among(names, tied("answer")))
    if stop.is_question or stop.explanation:
        st.text_input("Why, said afterwards", **tied("explanation"))
    with st.container(horizontal=True, gap="xsmall"):
        if stop.choices[1:]:
            with st.popover("Replies", key=f"replies-{number}"):
                for n in (n for n in range(len(stop.choices)) if n + 1 != stop.answer):
                    text = stop.feedback[n] if stop.feedback else ""
                    binding = linked(f"stop-{number}-reply-{n}", text, partial(reply, n))
                    st.text_input(f"To one who picks choice {n + 1}", **binding)
        action("Remove", put, args=(None,), key=f"remove-{number}")


def _contents(session: Session, script: Script, shown_at: dict[int | None, Step]) -> None:
    """The stops in the order in which they are met. Each leads to its step."""
    stops = session.as_shown().stops

    def line(number: int, step: Step) -> Html:
        kind, text = kind_of(stops[number]).capitalize(), stops[number].text
        words = f": {quoted(text, 28)}" if text else "" if stops[number].turn else ": no words yet"
        label = f"{kind} at {_place(session, script, step)}{words}"
        return tag("li", tag("button", label, data_act=step.id))

    if lines := [line(number, step) for number, step in shown_at.items() if number is not None]:
        listing = tag("div", bold("In this lesson") + tag("ol", lines), "cyk-contents")
        pressable(listing, "contents", lambda step: session.move(step=str(step)[:40]), "stretch")
