"""What the tabs of the Teach page share."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar

import streamlit as st

from cyk_core.lesson_files.lesson import Lesson
from lessons import catalog
from lessons.panels import editor
from lessons.session import Session
from lessons.transfer import uploader
from lessons.widgets import action

T = TypeVar("T")


def order_buttons(
    noun: str, place: int, items: Callable[[], Sequence[T]], put: Callable[[Sequence[T]], None]
) -> None:
    """Move one item of a list up or down, or take it out.

    The `items` are asked for at the click, which may come with a change to one of them.
    """

    def move(to: int | None) -> None:
        before = items()
        rest = [*before[:place], *before[place + 1 :]]
        put(rest if to is None else [*rest[:to], *before[place : place + 1], *rest[to:]])
        st.session_state[f"removed-{noun}"] = (items(), before) if to is None else None

    for label, way, to in ("↑", "up", place - 1), ("↓", "down", place + 1):
        is_barred, key = not 0 <= to < len(items()), f"move-{noun}-{place}-{to}"
        action(label, move, args=(to,), disabled=is_barred, key=key, help=f"Move this {noun} {way}")
    action("Remove", move, args=(None,), key=f"remove-{noun}-{place}")


def place_now(place: int, drawn: Sequence[T], now: Sequence[T]) -> int | None:
    """Where an item has got to. A move or a removal may be heard before an edit made earlier."""
    if now[place : place + 1] != drawn[place : place + 1] and drawn[place] in now:
        return now.index(drawn[place])
    return place if len(now) >= len(drawn) or drawn[place] in now else None


def undo_button(noun: str, items: Sequence[T], put: Callable[[Sequence[T]], None]) -> None:
    """It is there until the list changes again."""
    if (removed := st.session_state.get(f"removed-{noun}")) and removed[0] == items:
        action("Undo the removal", put, args=(removed[1],))


def preview_button(session: Session, make: Callable[[], Mapping[str, Lesson]]) -> None:
    """A copy is shown, so that nothing tried there changes what the teacher wrote."""

    def preview() -> None:
        lessons = make()
        for key in [key for key in session.bases if key.startswith(catalog.PREVIEW)]:
            session.remove(key)
        keys = [f"{catalog.PREVIEW}:{name}" for name in lessons]
        for key, lesson in zip(keys, lessons.values(), strict=True):
            session.keep(key, lesson)
        session.editing = False
        session.open(keys[0], session.get(keys[0]).page)

    action("See it as a student", preview, icon=":material/visibility:")


def opener(session: Session, noun: str) -> None:
    uploader(f"Or open a saved {noun} (.toml)", "saved", partial(editor.open_files, session))
