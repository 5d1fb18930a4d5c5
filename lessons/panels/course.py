"""The way through the course: its lessons with their ticks, what each offers, and its end."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import streamlit as st

from cyk_core.player.view import Offer
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, listed, quoted
from cyk_core.views.markup import bold, tag
from lessons import catalog
from lessons.panels import strip
from lessons.panels.strip import Item
from lessons.session import Session
from lessons.widgets import action, close_dialog, html, paragraphs

ENDING, BACK = "ending", "Back to the lesson"
OFFERED_SENTENCES, NAMED_SLIPS = 2, 3


def show_strip(session: Session) -> None:
    """A button for each lesson, and one for the way on, or back from a change."""
    here = session.course_lesson or session.key
    keys = session.course_parts or list(catalog.COURSE)
    items = [
        Item(
            f"Lesson {n}. {session.base(key).title}",
            partial(_open, session, key),
            key == here,
            key in session.finished,
        )
        for n, key in enumerate(keys, 1)
    ]
    if session.is_changed:
        items.append(Item(BACK, session.back_to_lesson, label=BACK, is_primary=True))
    elif session.course_lesson:
        items.append(Item("Next lesson", partial(_go_on, session, here), label="Next ›"))
    elif here != keys[-1]:
        items.append(Item("Next lesson", items[keys.index(here) + 1].act, label="Next ›"))
    strip.show("The course", items)


def _open(session: Session, key: str) -> None:
    session.open(key, (catalog.built_in().get(key) or session.base(key)).page)


def _finish(session: Session, then: str | None) -> None:
    session.finished.add(session.key)
    if then:
        _open(session, then)


def _go_on(session: Session, here: str) -> None:
    if key := catalog.following(here):
        _open(session, key)
    else:
        session.dialog = ENDING


def offers(session: Session) -> Iterator[tuple[Offer, Callable[[], None]]]:
    """The buttons in the player, each with what it does."""
    here, lesson = session.course_lesson, session.as_shown()
    if session.page == "teach":  # they would change the lesson that is being written
        return
    for key in catalog.BESIDE.get(session.origin, ()):
        yield Offer(catalog.default(key).title, "start"), partial(_open, session, key)
    others = [other for other in lesson.sentences[1:] if other != lesson.current]
    for sentence in others[:OFFERED_SENTENCES] if lesson.try_this else ():
        yield Offer(f"Parse {quoted(sentence)}", "try"), partial(session.move, sentence=sentence)
    if parts := session.course_parts:
        then = [*parts, None][parts.index(session.key) + 1]
        label = f"On to {quoted(session.base(then).title)}" if then else "Mark it as done"
        yield Offer(label, "onward"), partial(_finish, session, then)
    elif here and not lesson.settings.exercise:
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
