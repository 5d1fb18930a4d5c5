"""The menu of lessons, and the gallery of examples."""

from functools import partial

import streamlit as st

from cyk_core.lesson_files.courses import PART
from cyk_core.lesson_files.edits import OWN_TITLE, OWN_TREES
from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.pages import PAGES
from cyk_core.views.markup import Html, tag
from lessons import catalog
from lessons.keys import LINKED, OTHER_TAB, TYPED
from lessons.panels import editor
from lessons.session import Session
from lessons.transfer import uploader
from lessons.widgets import close_dialog, pressable

NEW, GALLERY, FILE = "new", "gallery", "open"
STARTER = """\
# Type or paste your rules over these.
S -> NP VP
VP -> V NP
NP -> 'cats' | 'mice'
V -> 'chase'
"""
TREES = """\
# Type or paste your trees over these.
(S (NP cats) (VP (V chase) (NP mice)))
(S (NP mice) (VP (V hide)))
"""


def show(session: Session) -> None:
    """The browser's own menu. Streamlit's is two dozen more files for a first visit to fetch."""
    shelves = _shelves(session)

    def option(key: str) -> Html:
        return tag("option", _title(session, key), value=key, selected=key == session.key or "")

    def picked(key: object) -> None:
        if any(key in keys for keys in shelves.values()):
            _pick(session, str(key))

    groups = (tag("optgroup", map(option, it), label=name) for name, it in shelves.items() if it)
    pressable(tag("select", groups, "cyk-menu", aria_label="Lesson"), "menu", picked, width=240)
    if session.dialog == GALLERY:
        _gallery(session)
    if session.dialog == FILE:
        _file(session)


def _shelves(session: Session) -> dict[str, list[str]]:
    own = [key for key in reversed(session.lessons) if key in session.bases or session.is_own(key)]
    keys = dict.fromkeys([*own, session.key, catalog.OPENS_ON[session.page]])
    shelves: dict[str, list[str]] = {"Something else": [NEW, GALLERY, FILE], "At hand": []}
    for key in (key for key in keys if key not in catalog.COURSE):
        lesson, is_passing = session.get(key), catalog.came_from(key) == "teach"
        if key == session.key or not (
            is_passing or (lesson.assignment and session.page == "teach")
        ):
            shelves.setdefault(f"“{lesson.course}”" if lesson.course else "At hand", []).append(key)
    for name in list(shelves)[2:]:
        shelves[name].sort(key=lambda key: (key.rpartition(PART)[0], len(key), key))
    return shelves | {"The course": list(catalog.COURSE)}


def _title(session: Session, key: str) -> str:
    if key == FILE:
        return "Open a file…"
    if key in (NEW, GALLERY):
        new = "treebank" if session.lesson_page == "treebank" else "grammar"
        return f"+ A new {new}" if key == NEW else "The gallery of examples…"
    title = session.get(key).title
    if (lesson := key.removesuffix(catalog.EXERCISE)) in catalog.COURSE:
        title = f"{catalog.number_of(lesson)}. {title}{' ✓' * (key in session.finished)}"
    marks = ["edited"] if session.is_edited(key) and not key.startswith(TYPED) else []
    if key.startswith((LINKED, OTHER_TAB)) and not session.get(key).course:
        title = session.get(key).settings.code or title
        marks.append("from a link" if key.startswith(LINKED) else "from another tab")
    return f"{title} ({', '.join(marks)})" if marks else title


def _pick(session: Session, key: str) -> None:
    """A lesson of the course goes to its own page, and so does any other from the first page."""
    is_course = key in catalog.COURSE and session.page != "practice"
    if key in (GALLERY, FILE):
        session.dialog = key
    elif key == NEW:
        start_new(session)
    elif session.page == "teach":
        session.open(key)
    elif (
        is_course
        or session.get(key).course
        or (session.page in ("step", "treebank") and not session.is_own(key))
    ):
        session.open(key, session.get(key).page)
    else:
        session.open(key)
        # Its place on its own page means nothing here.
        if session.lesson.page != session.page and not session.going_to:
            session.update(step="")


def start_new(session: Session) -> None:
    old = session.settings
    settings = Settings(mode="recognize", order=old.order, **old.conventions())
    title, text = (OWN_TREES, TREES) if session.lesson_page == "treebank" else (OWN_TITLE, STARTER)
    lesson = Lesson(title, text, ("cats chase mice",), page=session.lesson_page, settings=settings)
    session.open(session.keep_typed(lesson))
    session.editing = True


@st.dialog("Open a file", on_dismiss=close_dialog)
def _file(session: Session) -> None:
    if not session.dialog:
        st.rerun()
    uploader(
        "A lesson, a course or homework (.toml), or a grammar",
        "opened",
        partial(editor.open_files, session),
    )


@st.dialog("The gallery of examples", width="large", on_dismiss=close_dialog)
def _gallery(session: Session) -> None:
    """This page's own come first."""
    shelves: dict[str, dict[str, Lesson]] = {page: {} for page in (session.page, *PAGES)}
    for key, lesson in catalog.gallery().items():
        shelves[lesson.page][key] = lesson
    if session.page not in ("step", "treebank", "teach"):
        st.caption(f"Any of them opens here, on the {PAGES[session.page].title} page.")
    for page in filter(shelves.get, shelves):
        st.markdown(f"**{PAGES[page].title}**")
        with st.container(horizontal=True, gap="xsmall"):
            for key, lesson in shelves[page].items():
                if st.button(lesson.title, key=f"gallery-{key}"):
                    _pick(session, key)
                    st.rerun()
