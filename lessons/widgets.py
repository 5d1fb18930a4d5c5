"""Controls that are tied to the lesson, and safe ways to show a user's text."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, wraps
from importlib.resources import files
from typing import Any, Literal, ParamSpec

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cyk_core.errors import CykError
from cyk_core.views.markup import Content, tag
from lessons.session import current
from lessons.time_budget import time_budget

P = ParamSpec("P")
Width = int | Literal["content", "stretch"]
REMEMBERED = 8  # of the values that a widget was given
PAGE = "page"
_part: ContextVar[object] = ContextVar("part", default=PAGE)  # or the panel that is being drawn


@cache
def own_asset(*names: str) -> str:
    folder = files("lessons") / "assets"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


def budgeted(work: Callable[P, object]) -> Callable[P, None]:
    """For a visitor's input that is taken before the page is drawn, as in a callback.

    The part of the page that makes the callback is sure to be redrawn after it.
    """
    part = _part.get()

    def within_budget(*args: P.args, **kwargs: P.kwargs) -> None:
        _mark_stale(part)
        try:
            with time_budget():
                work(*args, **kwargs)
        except CykError as error:
            current().message = str(error)
            rerun_page()

    return within_budget


def linked(key: str, value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments that make a widget show `value`, and hand each change to `apply`.

    A browser that is behind sends back what an earlier lesson gave it, and that is no change. The
    value is the default too, or a widget that missed the run which set it would send back nothing.
    """
    state = st.session_state
    state["needs-scene"] = True
    if key not in state or state[key] != value or _is_behind():
        state[key] = value
    given = state.setdefault(f"given-{key}", deque(maxlen=REMEMBERED))
    if value not in given:
        given.append(value)

    take = budgeted(apply)

    def changed() -> None:
        if _is_behind() and state[key] in given:
            state[key] = value  # or the browser's catching up would count as a change
        else:
            take(state[key])

    return {"key": key, "value": value, "on_change": changed}


def among(options: Iterable[Any], binding: dict[str, Any]) -> dict[str, Any]:
    """The same arguments for a menu or for radio buttons, which take a place and not a value."""
    options, rest = list(options), binding.copy()
    return {"options": options, "index": options.index(rest.pop("value")), **rest}


def mark_scene() -> None:
    """A hidden field at the foot of the page. What it sends back tells how far the browser is.

    Its twenty script files would hold up a first visit, so a first page with no linked control
    leaves it to the next run.
    """
    state = st.session_state
    if not state.get("needs-scene"):
        state["needs-scene"] = True
        rerun_page()
        return
    if _is_behind():
        state["scene"] = _scene()
    st.text_input("Scene", _scene(), key="scene")


def _scene() -> str:
    return f"{current().page}/{current().epoch}"


def _is_behind() -> bool:
    return st.session_state.get("scene") != _scene()


def setting(name: str, whole_page: bool = False) -> dict[str, Any]:
    """Arguments that tie a widget to one of the lesson's settings.

    In a panel, say if the `whole_page` depends on it.
    """
    session = current()

    def apply(new: Any) -> None:
        session.update(**{name: new})
        if whole_page:
            rerun_page()

    return linked(f"setting-{name}", getattr(session.settings, name), apply)


def choice(label: str, names: dict[Any, str], shown: bool = True, **binding: Any) -> None:
    """A row of buttons, of which one is always on."""
    visibility: Any = "visible" if shown else "collapsed"
    st.segmented_control(
        label,
        list(names),
        format_func=lambda name: names[name],
        default=binding.pop("value"),
        required=True,
        label_visibility=visibility,
        **binding,
    )


def action(label: str, act: Callable[..., object], **options: Any) -> None:
    """A button that does something before the page is drawn again."""
    st.button(label, on_click=budgeted(act), **options)


def confirmed(label: str, confirmation: str, act: Callable[[], None]) -> None:
    """A button for what cannot be undone. A second one, beside it, does the deed."""
    with st.container(horizontal=True, gap="xsmall"):
        if st.button(label):
            action(confirmation, act, type="primary")


def close_dialog() -> None:
    """Streamlit closes a dialog at any run that does not draw it, so the session holds it open."""
    current().dialog = ""


def inline_labels(key: str) -> DeltaGenerator:
    """A row for the toolbar, in which each control has its label beside it."""
    return st.container(
        horizontal=True, vertical_alignment="center", key=f"inline-{key}", width="content"
    )


def html(content: Content, kind: str = "") -> None:
    """Text and markup, in the player's colours."""
    st.html(tag("div", content, f"cyk {kind}"))


def paragraphs(lines: Iterable[Content], kind: str = "") -> None:
    if written := [tag("p", line) for line in lines]:
        html(written, kind)


def refusal(message: str) -> None:
    """An error. A code block is the one place where Markdown leaves a text alone."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", message))])
    language = "text" if "\n" in message else "prose"  # only a caret needs letters of one width
    st.error(f"{fence}{language}\n{message}\n{fence}")


@contextmanager
def guarded() -> Iterator[None]:
    """Work that may be long or refused: it gets a progress bar, and a plain message."""
    bar = st.empty()
    try:
        with time_budget(bar.progress):
            yield
    except CykError as error:
        refusal(str(error))
    bar.empty()


def panel(show: Callable[P, None]) -> Callable[P, None]:
    """A part of a page that reruns by itself when its own controls change.

    Streamlit sends all changes of one instant as a run of one panel, even a click elsewhere that
    comes just as the player reports its step. Then the whole page is redrawn.
    """

    @st.fragment
    @wraps(show)
    def fragment(*args: P.args, **kwargs: P.kwargs) -> None:
        if take_stale_parts() - {show} or current().going_to:
            st.rerun()
        outer = _part.set(show)
        try:
            with guarded():
                show(*args, **kwargs)
        finally:
            _part.reset(outer)

    return fragment


def rerun_page() -> None:
    """Have the next run redraw the whole page, though a panel alone may ask for it."""
    _mark_stale(PAGE)


def _mark_stale(part: object) -> None:
    st.session_state.setdefault("stale", set()).add(part)


def take_stale_parts() -> set[object]:
    """The parts of the page that have changed since this was last asked."""
    return set(st.session_state.pop("stale", ()))


_markup = st.components.v2.component("cyk_markup", js=own_asset("markup.js"), isolate_styles=False)


def svg(content: Content, key: str) -> None:
    """Markup of our own with a drawing in it, which `st.html` would strip."""
    _markup(key=key, data={"html": tag("div", content, "cyk")})


def pressable(
    content: Content, key: str, act: Callable[[object], None], width: Width = "content"
) -> None:
    """Markup of our own with controls. `act` gets a button's `data-act`, or a menu's value."""
    pressed = budgeted(lambda: act(st.session_state[key].get("act")))
    data = {"html": tag("div", content, "cyk")}
    _markup(key=key, data=data, width=width, on_act_change=pressed)


def focus_on(key: str, occasion: object) -> None:
    """Put the cursor in a field, once for each occasion."""
    _markup(key="focusing", data={"html": "", "focus": key, "occasion": str(occasion)})
