"""The way through the course: its lessons with their ticks, what each offers, and its end."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import streamlit as st

from cyk_core.player.view import Offer
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, listed, quoted
from cyk_core.views.markup import Html, bold, tag
from lessons import catalog
from lessons.session import Session
from lessons.widgets import action, close_dialog, html, paragraphs, pressable

ENDING, BACK, NEXT = "ending", "back", "next"
OFFERED_SENTENCES, NAMED_SLIPS = 2, 3


def strip(session: Session, here: str) -> None:
    """A button for each lesson, and one for the way on, or back from a change."""

    def button(key: str) -> Html:
        is_done, number = key in session.finished, catalog.number_of(key)
        name = f"Lesson {catalog.numbered_title(key)}{', done' * is_done}"
        state = {"aria_label": name, "title": name, "aria_current": "step" if key == here else ""}
        return tag(
            "button", "✓" if is_done else str(number), "is-done" * is_done, data_act=key, **state
        )

    def pressed(name: object) -> None:
        if name == BACK:
            session.back_to_lesson()
        elif name == NEXT:
            _go_on(session, here)
        elif isinstance(name, str) and name in catalog.COURSE:
            _open(session, name)

    last = tag("button", "Next ›", "cyk-next", data_act=NEXT, aria_label="Next lesson")
    if session.is_changed:
        last = tag("button", "Back to the lesson", "cyk-next is-back", data_act=BACK)
    buttons = tag("nav", [map(button, catalog.COURSE), last], "cyk-course", aria_label="The course")
    pressable(buttons, "course", pressed)


def _open(session: Session, key: str) -> None:
    session.open(key, catalog.default(key).page)


def _go_on(session: Session, here: str) -> None:
    if key := catalog.following(here):
        _open(session, key)
    else:
        session.dialog = ENDING


def offers(session: Session) -> Iterator[tuple[Offer, Callable[[], None]]]:
    """The buttons in the player, each with what it does."""
    here, lesson = session.course_lesson, session.as_shown()
    for key in catalog.BESIDE.get(session.origin, ()):
        yield Offer(catalog.default(key).title, "start"), partial(_open, session, key)
    others = [other for other in lesson.sentences[1:] if other != lesson.current]
    for sentence in others[:OFFERED_SENTENCES] if lesson.try_this else ():
        yield Offer(f"Parse {quoted(sentence)}", "try"), partial(session.move, sentence=sentence)
    if here and not lesson.settings.exercise:
        yield (
            Offer("Start the exercise", "onward"),
            partial(_open, session, here + catalog.EXERCISE),
        )
    elif here:
        then = catalog.following(here)
        label = (
            f"On to lesson {catalog.numbered_title(then)}" if then else "See what you have learnt"
        )
        yield Offer(label, "onward"), partial(_go_on, session, here)


def earns_tick(session: Session) -> str | None:
    """The lesson that gets its tick if the turns on the screen are all answered."""
    here = session.course_lesson
    is_as_set = here and session.as_shown().stops == catalog.default(here + catalog.EXERCISE).stops
    return (
        here
        if is_as_set and session.settings.exercise and not session.is_edited(session.key)
        else None
    )


def way_in(session: Session) -> None:
    """At the foot of a page that shows no lesson of the course."""
    left = [key for key in catalog.COURSE if key not in session.finished]
    key, lead = (left or [*catalog.COURSE])[0], "Go on with" if session.finished else "Take"
    label = f"{lead} the course: lesson {catalog.numbered_title(key)}"
    action(label, _open, icon=":material/arrow_forward:", args=(session, key))


def ending(session: Session) -> None:
    if session.dialog == ENDING:
        _ending(session)


@st.dialog("The end of the course", width="medium", on_dismiss=close_dialog)
def _ending(session: Session) -> None:
    left = [key for key in catalog.COURSE if key not in session.finished]
    if done := [it.learnt for key, it in catalog.COURSE.items() if key not in left]:
        html(
            [tag("p", bold("What you have learnt")), tag("ul", (tag("li", x) for x in done))],
            "cyk-learnt",
        )
    if left:
        numbers = listed(map(catalog.number_of, left), len(left))
        paragraphs([[bold("Still to do:"), f" the exercise of lesson {numbers}."]])
    slips = Counter(
        slip.partition(" ")[2] for work in session.works.values() for slip in work.slips
    )
    del slips["unexplained"]
    named = (f"{kind} ({counted(n, 'time')})" for kind, n in slips.most_common(NAMED_SLIPS))
    watch = f" Your commonest slips: {listed(named)}." if slips else ""
    paragraphs(
        [[bold("What to practise."), f" A whole chart with nothing lit, as in an exam.{watch}"]]
    )
    with st.container(horizontal=True, gap="xsmall"):
        for task in [*filter(None, (it.task for it in catalog.COURSE.values())), "tree"]:
            if st.button(TASKS[task].title):
                session.open_exercise(f"E1-medium-{task}-1", "practice")
                st.rerun()
