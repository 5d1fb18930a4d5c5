"""The grammar editor: the text, an upload, and how the text was read."""

from dataclasses import replace
from html import escape

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.language import sample
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.reading.decode import decode
from cyk_core.grammar.reading.source import NOTATIONS
from cyk_core.prose import counted, listed
from cyk_core.teaching.lesson import Lesson, Settings
from lessons import store
from lessons.desk import Desk
from lessons.widgets import html, setting, tied

EDITABLE = 400_000  # characters
AUTOMATIC = "Automatic"
ENCODINGS = (
    AUTOMATIC,
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "mac_roman",
    "cp850",
    "cp932",
    "gb18030",
)


def text_and_upload(desk: Desk) -> None:
    text = desk.lesson.grammar
    if len(text) <= EDITABLE:
        binding = tied("grammar-text", text, lambda new: desk.update(grammar=new))
        st.text_area(
            "Grammar", height=230, help="Any common notation. Ctrl+Enter applies it.", **binding
        )
    else:
        st.caption("This grammar is too long to edit here. It begins:")
        st.code(text[:2000], language=None, height=200)
    st.file_uploader(
        "Or open a grammar file, or a lesson file (.toml)",
        key="upload",
        on_change=_take_upload,
        args=(desk,),
    )


def _take_upload(desk: Desk) -> None:
    if not (file := st.session_state.get("upload")):
        return
    key, encoding = f"file:{file.name}", st.session_state.get("encoding", AUTOMATIC)
    try:
        if file.name.lower().endswith(".toml"):
            lesson = Lesson.from_toml(file.getvalue())
            desk.add(key, lesson, lesson.page)
            desk.editing = False
            return
        text, desk.remarks[key] = decode(
            file.getvalue(), None if encoding == AUTOMATIC else encoding
        )
    except CykError as error:
        desk.message = f"{file.name}: {error}"
        return
    old = desk.settings
    settings = Settings(mode=old.mode, order=old.order, layout=old.layout, tab=old.tab)
    desk.add(
        key, Lesson(file.name, text, (desk.lesson.current,), page=desk.page, settings=settings)
    )
    st.session_state["just-uploaded"] = key


def suit_upload(desk: Desk, grammar: Grammar) -> None:
    """Give a new grammar a sentence that it knows the words of, and a mode that says something."""
    if st.session_state.pop("just-uploaded", None) != desk.key:
        return
    lesson = desk.lesson
    if not set(lesson.current.split()) <= set(grammar.words):
        found = sample(grammar, 10)
        words = min(found, key=lambda words: abs(len(words) - 5), default=())
        lesson = replace(lesson, sentences=(" ".join(words),))
    if not grammar.weighted and lesson.settings.mode in ("best", "inside"):
        lesson = lesson.with_settings(mode="count")
    desk.add(desk.key, lesson)
    st.rerun()


def overrides(desk: Desk) -> None:
    """Each choice that the reader makes can be made by the user instead."""

    def select(label: str, name: str, names: dict[str, str]) -> None:
        st.selectbox(label, list(names), format_func=names.__getitem__, **setting(name))

    first, second, third = st.columns(3)
    with first:
        st.text_input("Start symbol", placeholder=AUTOMATIC, **setting("start"))
        st.text_input(
            "Empty string",
            placeholder=AUTOMATIC,
            help="Its name in your grammar, or: none",
            **setting("empty"),
        )
    with second:
        select(
            "Notation",
            "notation",
            {"": AUTOMATIC} | {name: f"{name}: {text}" for name, text in NOTATIONS.items()},
        )
        st.text_input(
            "Whole words", placeholder=AUTOMATIC, help="Such as: id num", **setting("words")
        )
    with third:
        select(
            "Numbers are",
            "weights",
            {"": AUTOMATIC, "probability": "weights", "cost": "costs", "none": "words"},
        )
        select("“Or” is written", "alternatives", {"": AUTOMATIC, "|": "|", "/": "/"})
    if st.session_state.get("upload") and desk.remarks.get(desk.key) is not None:
        st.selectbox(
            "The file's encoding", ENCODINGS, key="encoding", on_change=_take_upload, args=(desk,)
        )


def reading(grammar: Grammar) -> None:
    facts = (
        ("Notation", grammar.reading.description),
        ("Start symbol", grammar.start),
        (counted(len(grammar.nonterminals), "nonterminal"), listed(grammar.nonterminals, 30)),
        (counted(len(grammar.words), "word"), listed(grammar.words, 30)),
        (
            counted(len(grammar.rules), "rule"),
            "with costs"
            if grammar.costs
            else "with weights"
            if grammar.weighted
            else "with no weights",
        ),
    )
    html("".join(f"<p><b>{name}:</b> {escape(text)}</p>" for name, text in facts), "cyk-reading")


def samples(desk: Desk, place: str) -> None:
    """A button that draws sentences which the grammar accepts; a click on one parses it."""
    key = f"draws-{place}-{desk.key}"
    if st.button("Sample sentences that it accepts", key=f"sample-{place}"):
        st.session_state[key] = st.session_state.get(key, 0) + 1
    if key in st.session_state:
        found = sample(store.grammar_of(desk.lesson), 4, seed=st.session_state[key])
        for number, words in enumerate(found):
            offer(desk, " ".join(words), f"{place}-{number}")
        if not found:
            st.caption("None was found: the grammar derives no sentence, or only very long ones.")


def offer(desk: Desk, sentence: str, key: str, label: str = "Parse") -> None:
    """A sentence, and a button that parses it. A button's own label would be read as Markdown."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.button(label, key=f"offer-{key}", on_click=desk.update, kwargs={"sentence": sentence})
        st.text(sentence or "ε")
