"""What the tabs of the Teach page share."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from cyk_core.lesson_files.lesson import Lesson
from lessons import catalog
from lessons.panels import editor
from lessons.session import Session
from lessons.transfer import uploader
from lessons.widgets import action

T = TypeVar("T")


def order_buttons(
    noun: str, items: Sequence[T], place: int, put: Callable[[Sequence[T]], None]
) -> None:
    """Move one item of a list up or down, or take it out."""
    rest = [*items[:place], *items[place + 1 :]]
    for label, to in ("↑", place - 1), ("↓", place + 1):
        moved = [*rest[:to], items[place], *rest[to:]]
        is_barred, key = not 0 <= to < len(items), f"move-{noun}-{place}-{to}"
        tip = f"Move this {noun} {'up' if to < place else 'down'}"
        action(label, put, args=(moved,), disabled=is_barred, key=key, help=tip)
    action("Remove", put, args=(rest,), key=f"remove-{noun}-{place}")


def preview_button(session: Session, lessons: Mapping[str, Lesson]) -> None:
    """A copy is shown, so that nothing tried there changes what the teacher wrote."""

    def preview() -> None:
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
