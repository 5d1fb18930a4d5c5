"""The top of every page: the lesson, the sentence, the page's own controls, and the grammar."""

from collections.abc import Callable, Sequence
from html import escape

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.prose import counted
from cyk_core.teaching.numbering import LAYOUTS
from lessons import catalog, store
from lessons.desk import Desk
from lessons.panels import editor, sharing
from lessons.widgets import choice, html, paragraphs, refusal, setting, tied

ORDERS = {"length": "By length", "column": "By column"}


def show(
    desk: Desk,
    controls: Callable[[], object] = lambda: None,
    sentence: bool = True,
    options: Callable[[], object] = lambda: None,
) -> Grammar | None:
    """Draw the toolbar and give the grammar: None, with its errors shown, if it is unreadable."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="toolbar"):
        _lesson_menu(desk)
        if sentence:
            binding = tied("sentence", desk.lesson.current, lambda new: desk.update(sentence=new))
            st.text_input(
                "Sentence",
                label_visibility="collapsed",
                placeholder="The empty sentence",
                **binding,
            )
        controls()
        st.button(
            "Grammar",
            icon=":material/expand_less:" if desk.editing else ":material/edit:",
            on_click=_toggle,
            args=(desk,),
            key="edit",
        )
        if (menu := st.popover("Options", key="options", on_change="rerun")).open:
            with menu:
                options()
                _options(desk)
        if (share := st.popover("Share", key="share", on_change="rerun")).open:
            with share:
                sharing.show(desk)
    return _grammar(desk)


def _toggle(desk: Desk) -> None:
    desk.editing = not desk.editing


def _grammar(desk: Desk) -> Grammar | None:
    frame = st.empty()  # always there, so that the player below keeps its place and its state
    if desk.editing:
        left, right = frame.container(border=True).columns(2, gap="medium")
        with left:
            editor.text_and_upload(desk)
        with right:
            editor.overrides(desk)
    try:
        grammar = store.grammar_of(desk.lesson)
    except CykError as error:
        if not desk.editing:
            desk.editing = True
            st.rerun()
        with right:
            refusal(str(error))
        return None
    editor.suit_upload(desk, grammar)
    if desk.editing:
        with right:
            editor.reading(grammar)
            paragraphs([*desk.remarks.get(desk.key, ()), *grammar.notes], "cyk-notes")
            editor.samples(desk, "editor")
    return grammar


def _lesson_menu(desk: Desk) -> None:
    """The visitor's own work first, then this page's lessons, then the rest."""

    def title(key: str) -> str:
        if desk.is_edited(key):
            return "My grammar" if desk.is_rewritten(key) else f"{desk.get(key).title} (edited)"
        as_lesson = key in catalog.COURSE and desk.page in ("step", desk.get(key).page)
        return (f"{catalog.COURSE.index(key) + 1}. " if as_lesson else "") + desk.get(key).title

    def pick(key: str) -> None:
        """A lesson that needs a page of its own goes there; any other is shown on this one."""
        home, own = desk.get(key).page, key not in catalog.built_in() or desk.is_edited(key)
        leaves = desk.page == "step" and home != "step" and not own
        desk.open(key, home if leaves else None)

    generated = [catalog.GENERATED] if desk.page == "practice" else []
    own = [
        key
        for key in reversed(desk.lessons)
        if key not in catalog.built_in() or desk.is_edited(key)
    ]
    here = [key for key, lesson in catalog.built_in().items() if lesson.page == desk.page != "step"]
    keys = list(dict.fromkeys([*generated, *own, *here, *catalog.built_in(), desk.key]))
    titles: dict[str, str] = {}
    for key in keys:  # Streamlit tells options apart by their text
        titles[key] = (
            title(key) if title(key) not in titles.values() else f"{title(key)} ({len(titles)})"
        )
    binding = tied(f"lesson-{hash(titles[desk.key])}", desk.key, pick)
    st.selectbox(
        "Lesson",
        keys,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=250,
        **binding,
    )


def _options(desk: Desk) -> None:
    st.radio(
        "Number the cells as your textbook does",
        list(LAYOUTS),
        format_func=LAYOUTS.__getitem__,
        **setting("layout"),
    )
    choice("Fill the cells", ORDERS, **setting("order"))
    st.toggle("Stop for the lesson's notes and questions", **setting("guide"))
    if others := [
        sentence for sentence in desk.lesson.sentences if sentence != desk.lesson.current
    ]:
        st.caption("This lesson's other sentences")
        for number, sentence in enumerate(others[:12]):
            editor.offer(desk, sentence, f"lesson-{number}")
    st.button("Undo all my changes to this lesson", on_click=desk.reset)


def status(desk: Desk, grammar: Grammar, notes: Sequence[str] = ()) -> list[str]:
    """One line on how the grammar was read, with the first note. Returns all the notes."""
    notes = [*notes, *desk.remarks.get(desk.key, ()), *grammar.notes]
    facts = (
        f"Start symbol <b>{escape(grammar.start)}</b>",
        counted(len(grammar.rules), "rule") + " with costs" * grammar.costs,
        counted(len(grammar.nonterminals), "nonterminal"),
        counted(len(grammar.words), "word"),
        f"read as {grammar.reading.notation} notation",
    )
    more = f"{len(notes)} notes, all listed below" if len(notes) > 1 else "Note"
    note = (
        f'<span title="{escape(notes[0])}"><b>{more}:</b> {escape(notes[0])}</span>'
        if notes
        else ""
    )
    html(f"<span>{' · '.join(facts)}</span>{note}", "cyk-status")
    return notes


def footer(desk: Desk, notes: Sequence[str]) -> None:
    """The notes in full, the lesson's credit, and the way on through the course."""
    with st.container():
        paragraphs(notes, "cyk-notes")
        if credit := desk.as_shown().credit:
            paragraphs([f"Source: {credit}"], "cyk-credit")
        place = desk.key if desk.base(desk.key).page == desk.page else ""
        if key := catalog.following(place):
            lesson, number = catalog.built_in()[key], catalog.COURSE.index(key) + 1
            label = "Next" if number > 1 else "Take the course"
            label += f": lesson {number} of {len(catalog.COURSE)}, {lesson.title}"
            onward = key, lesson.page
        else:
            label, onward = (
                "That was the last lesson. Now practise",
                (catalog.GENERATED, "practice"),
            )
        st.button(label, icon=":material/arrow_forward:", on_click=desk.open, args=onward)
