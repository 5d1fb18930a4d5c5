"""The player as a Streamlit component. Python hears from it only when it comes to rest."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from cyk_core import limits
from cyk_core.grammar.model import scale_of
from cyk_core.lesson_files.edits import bare_turns, numbers_of
from cyk_core.lesson_files.pages import PAGES
from cyk_core.normal_form.conversion import NormalForm, to_normal_form
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.parsing.result import Result, workings_of
from cyk_core.player.asks import Ask, Attempt, Request
from cyk_core.player.chart_script import chart_at, chart_script
from cyk_core.player.chart_steps import EXPECTED
from cyk_core.player.exports import Export
from cyk_core.player.script import Script, Step
from cyk_core.player.standalone import asset, javascript
from cyk_core.player.view import View
from lessons import cache, catalog
from lessons.panels import course, downloads, keeper, status
from lessons.panels.dataframe import Frame, Need, column_needs
from lessons.panels.turns import Progress
from lessons.session import Session
from lessons.widgets import budgeted, own_asset, panel, rerun_page

_component = st.components.v2.component(
    "cyk_player",
    html=str(asset("player.html")),
    js="\n".join([javascript(), own_asset("streamlit.js", "dataframe.js", "host.js")]),
    isolate_styles=False,
)
STEP_BYTES, EVENT_BYTES = 3_000, 700
AS_WRITTEN = "As it is written"


@dataclass(frozen=True)
class Place:
    """Where the player rests, and what its side pane shows."""

    script: Script
    step: str
    ask: Ask


def view_of(session: Session, **changes: Any) -> View:
    lesson, settings, stops = session.as_shown(), session.settings, session.stops
    view = View(
        settings.table,
        pointers=settings.back_pointers,
        tree_weights=settings.tree_weights,
        onward="✓ That earns the lesson's tick." if course.earns_tick(session) else "",
        offers=tuple(offer for offer, _ in course.offers(session)),
        goal=lesson.goal,
        try_this=lesson.try_this,
        stops=bare_turns(stops) if _is_rescaled(session) else stops,
        predict=settings.predict and not settings.exercise,
        is_exercise=settings.exercise and bool(stops) and session.page != "teach",
        given=settings.given if session.lesson_page == session.lesson.page else 0,
        grow=settings.grow if lesson.goal else "",
    )
    return replace(view, **changes)


def is_asking() -> bool:
    """Has the player a question to come? Until it has none, the page must give no answer away."""
    return bool(st.session_state.get("asking"))


def take_script() -> Script | None:
    """On Teach, that of the player which has just been drawn."""
    script: Script | None = st.session_state.pop("script", None)
    return script


def stand_down() -> None:
    """Where there is too much to step through, nothing is asked."""
    st.session_state["asking"] = False


def _notes_scale(session: Session) -> str:
    """A lesson's notes speak of the numbers as they were written, or as its teacher showed them."""
    return "" if catalog.has(session.origin) else session.base(session.key).settings.show


def _is_rescaled(session: Session) -> bool:
    show, page = session.settings.show, session.page
    is_best = page == "flagged" or (page, session.settings.mode) == ("step", "best")
    if not is_best or show == _notes_scale(session):
        return False
    grammar = cache.grammar_of(session.lesson)
    written = scale_of(grammar).name
    return grammar.weighted and (show or written) != (_notes_scale(session) or written)


def _missing_notes(session: Session, script: Script) -> tuple[str, status.Remedy | None] | None:
    """Why some of the lesson's notes and questions are not shown, and how to get them back."""
    lead, base = "The lesson's notes and questions", session.base(session.key)
    if not base.stops:
        return None
    if session.lesson_page != base.page and session.page != "teach":
        page = PAGES[base.page].title
        return f"{lead} are on {page}.", ("Go there", partial(session.open, session.key, base.page))
    if session.is_changed:
        remedy = None if session.course_lesson else ("Back to the lesson", session.back_to_lesson)
        return f"{lead} are set aside, as they do not fit your changes.", remedy
    if not session.stops:
        return f"{lead} are turned off.", ("Turn them on", partial(session.update, guide=True))
    if _is_rescaled(session):
        back = partial(session.pick, show=_notes_scale(session))
        return f"{lead} speak of the weights in another form.", ("Show that", back)
    more = f" {len(script.notes) - 1} more cannot be shown." if script.notes[1:] else ""
    return (script.notes[0] + more, None) if script.notes else None


def _stem(session: Session, subject: Hashable) -> str:
    return f"{hash(subject)}/{session.epoch}/{session.key}/"


def mount(
    session: Session,
    subject: Hashable,
    make: Callable[[str], Script],
    size: int,
    below: str,
    act: Callable[[Ask], None] = lambda _: None,
    frame_at: Callable[[Script, Step, tuple[int, int]], Frame] | None = None,
    deeds: Sequence[Callable[[], None]] = (),
) -> Place:
    """Show the script that `make` gives for an opened cell. `subject` is all else it depends on.

    `below` says what the rest of the page holds. `deeds` go with any offers after the course's.
    """
    # A script's name is `stem` and the opened cell. The player names its script in all it says,
    # so what it said of an earlier one is ignored.
    heard, stem, step_id = _heard(), _stem(session, subject), session.settings.step
    st.session_state["subject"] = subject  # while it lives, no other can have its hash
    if heard.script.startswith(stem):
        opened = heard.opening or heard.script.removeprefix(stem)
    else:  # a link may stand inside a cell
        opened = step_id.partition(".")[0] if "." in step_id else ""

    def script_for(cell: str) -> Script:
        return cache.kept(("script", subject, cell), lambda: make(cell), lambda s: size + _bytes(s))

    script = script_for("")
    if opened and any(step.closed and step.id == opened for step in script.steps):
        script = script_for(opened)
    else:
        opened = ""
    name = stem + opened
    step = script.steps[script.index_of(step_id)]
    ask = heard.ask if heard.script == name else step.ask
    frame = frame_at(script, step, session.frame_room) if frame_at and session.frame_room else None
    data: dict[str, Any] = {"id": name, "step": step.id, "size": session.settings.size}
    data |= {"record": f"lesson/{session.key}"}
    data |= {"ask": str(ask), "answer": script.answer(ask).to_json()}
    data |= {"offers_frame": bool(frame_at), "frame": frame and frame.to_json()}
    progress = Progress(session, script)
    data |= {"turns": progress.to_json(name), "predict": session.settings.predict}
    data |= {"offers_predict": bool(script.form) and not script.holds}
    st.session_state["asking"] = script.asks_after(step_id)
    if session.page == "teach":
        st.session_state["script"] = script
        data |= {"stays": f"{session.epoch}/{hash(ascii(numbers_of(session.lesson)))}"}
    if heard.script != name:  # else the player has it already
        data |= {"script": script.to_json()}

    def rested() -> None:
        request = _heard()
        # The session is asked again: a button in the same request may have opened another lesson.
        if request.script.startswith(_stem(session, subject)) and request.size in script.sizes:
            session.update(step=request.step, size=request.size)
            session.frame_room = request.room if frame_at else session.frame_room
            if session.page == "teach" or script.asks_after(request.step) != is_asking():
                rerun_page()

    def tried() -> None:
        if (attempt := Attempt.read(st.session_state["player"].get("attempt"))).script == name:
            progress.take(attempt)

    def acted() -> None:
        ask = Ask.read(st.session_state["player"].get("act"))
        offered = [*(deed for _, deed in course.offers(session)), *deeds]
        if ask.kind == "predict":
            session.update(predict=not session.settings.predict)
        elif ask.kind == "offer" and (ask.number or 0) < len(offered):
            offered[ask.number or 0]()
        else:
            act(ask)
        rerun_page()

    with st.container(key="stage"):
        _component(
            key="player",
            data=data,
            on_view_change=budgeted(rested),
            on_attempt_change=budgeted(tried),
            on_act_change=budgeted(acted),
        )
        if frame:
            frame.show()
    if missing := _missing_notes(session, script):
        status.set_aside(*missing)
    else:
        status.more(f"{below}, once the questions are done" if is_asking() else below)
    keeper.save(session, "player")
    return Place(script, step.id, ask)


def _solution(session: Session, export: Export) -> None:
    def conversion() -> NormalForm | None:
        return None if book == AS_WRITTEN else to_normal_form(export.result.grammar, recipe=book)

    book, task = AS_WRITTEN, workings_of(export.result).task
    if not task.flags and task.max_chain is None:
        titles = {name: f"Converted first: {it.title}" for name, it in RECIPES.items()}
        book = st.selectbox(
            "The solution's grammar",
            [book, *titles],
            format_func=lambda n: titles.get(n, n),
            width=300,
        )
    downloads.of_solution(
        replace(export, side=session.settings.derivation or "leftmost"), conversion
    )


def _heard() -> Request:
    return Request.read(st.session_state.get("player", {}).get("view"))


def _bytes(script: Script) -> int:
    return sum(STEP_BYTES + EVENT_BYTES * len(step.events) for step in script.steps)


@panel
def chart_player(
    session: Session,
    result: Result,
    view: View,
    more: str,
    act: Callable[[Ask], None] = lambda _: None,
    below: Callable[[Place], None] = lambda _: None,
) -> None:
    """The player for a chart, with the same step as a DataFrame and as files."""

    def make(opened: str) -> Script:
        return chart_script(result, replace(view, opened=opened))

    def frame_at(script: Script, step: Step, room: tuple[int, int]) -> Frame:
        def measure() -> list[Need]:
            return column_needs(chart_at(result, script, "end"), view)

        needs = cache.from_result(("columns", view), result, measure)
        shown = replace(view, heat=view.heat or step.id == EXPECTED)
        return Frame(chart_at(result, script, step.id), step, shown, room, needs)

    place, size = None, cache.result_size(result)
    if len(result.tokens) > limits.STEPPED_WORDS:
        stand_down()
        st.info(f"Stepping takes up to {limits.STEPPED_WORDS} words. Here are the results.")
        finished = partial(result.chart.to_frame, view.layout)
        st.dataframe(cache.from_result(("frame", view.layout), result, finished))
    else:
        place = mount(
            session, (result, view), make, size, more, act, frame_at if result.tokens else None
        )
    if view.is_exercise and is_asking():
        return
    files = st.expander("Export", key="export", on_change="rerun")
    if files.open:
        with files:
            titled = replace(view, title=session.lesson.title)
            export = Export(result, titled, place.step if place else "", session.settings.size)
            _solution(session, export)
            downloads.show(export)
    if place and not is_asking():
        below(place)
