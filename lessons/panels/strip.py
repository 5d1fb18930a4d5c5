"""A row of numbered buttons: the lessons of a course, or the tasks of an assignment."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from cyk_core.views.markup import Html, tag
from lessons.widgets import pressable


class Item(NamedTuple):
    name: str  # for a screen reader, and on hovering
    act: Callable[[], None]
    is_here: bool = False
    is_done: bool = False
    label: str = ""  # in place of its number
    is_primary: bool = False
    is_begun: bool = False


def show(title: str, items: Sequence[Item]) -> None:
    def button(place: int, item: Item) -> Html:
        name = item.name + ", done" * item.is_done
        state = {"aria_label": name, "title": name, "aria_current": "step" if item.is_here else ""}
        kinds = {"is-done": item.is_done, "cyk-next": item.label, "is-back": item.is_primary}
        kinds["is-begun"] = item.is_begun
        label = item.label or ("✓" if item.is_done else str(place + 1))
        kind = " ".join(filter(kinds.get, kinds))
        return tag("button", label, kind, data_act=item.label or place + 1, **state)

    def pressed(which: object) -> None:
        for place, item in enumerate(items):
            if which == (item.label or str(place + 1)):
                item.act()

    buttons = (button(*pair) for pair in enumerate(items))
    pressable(tag("nav", buttons, "cyk-course", aria_label=title), "course", pressed)
