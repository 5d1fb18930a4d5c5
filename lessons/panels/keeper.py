"""The server's half of keeping work in the visitor's browser. assets/keeper.js is the other.

A new session is drawn at once, as for a new visitor. If the browser has work, it hides that page
and hands the work over, and the session is made again from it.
"""

import secrets
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from lessons import address, storage
from lessons.session import Session, current
from lessons.widgets import action, budgeted, confirmed, html, own_asset

_component = st.components.v2.component(
    "cyk_keeper",
    js=own_asset("streamlit.js", "store.js", "address.js", "keeper.js"),
    isolate_styles=False,
)


@dataclass
class Visit:
    """One tab's time with one session."""

    id: str = field(default_factory=lambda: secrets.token_hex(8))
    ledger: storage.Ledger = field(default_factory=storage.Ledger)
    handovers: int = 0
    saves: int = 0
    forgets: bool = False
    arriving_at: tuple[dict[str, str], bool] | None = None  # a query, and whether it is our own
    named: tuple[str, str | None] | None = None  # the page and lesson of the last address
    shown: str | None = None  # the lesson of the last run
    is_whole_run: bool = False


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit(arriving_at=(st.query_params.to_dict(), False))
    found: Visit = st.session_state["visit"]
    return found


def greet(session: Session) -> None:
    """At the top of every page. A browser says hello after it has lost its connection."""
    visit().is_whole_run = True
    _component(
        key="keeper",
        data=_news(session)
        | {"greets": True, "forgets": visit().forgets, "embedded": st.context.is_embedded},
        on_stored_change=budgeted(_take_stored),
        on_missing_change=lambda: visit().ledger.send_again(),
        on_hello_change=lambda: None,
    )


def save(session: Session, place: str = "page") -> None:
    """At the end of every run. A panel does it only when it has run by itself."""
    if place == "page" or not visit().is_whole_run:
        visit().is_whole_run = False
        _component(key=f"saving-{place}", data=_news(session))


def _news(session: Session) -> dict[str, Any]:
    this = visit()
    this.saves += 1
    return {
        "visit": this.id,
        "handovers": this.handovers,
        "save": this.saves,
        "lesson": session.key,
        "homework": bool(session.lesson.assignment),
        "name": address.name_of(session),
        "token": address.token_of(session),
        "unreadable": this.ledger.unreadable,
        **this.ledger.news(session),
    }


def _take_stored() -> None:
    this, stored = visit(), st.session_state["keeper"].get("stored")
    if not isinstance(stored, dict) or stored.get("visit") != this.id:
        return
    if stored.get("handovers") == this.handovers:  # else it is a repeat
        this.handovers += 1
        st.session_state["session"], this.ledger = storage.load(stored, current().page)
        query = dict(parse_qsl(str(stored.get("query", ""))[:100_000].removeprefix("?")))
        this.arriving_at = query, stored.get("own") is True


def offer_fresh_start(session: Session) -> None:
    if session.resumed == session.key:
        with st.container(horizontal=True, vertical_alignment="center", key="reading-resumed"):
            html("This is your earlier work on this link. Starting afresh clears it.")
            action("Go on", lambda: setattr(session, "resumed", ""), type="primary")
            action("Start afresh", session.start_afresh)


def forget_button() -> None:
    st.caption("This browser keeps your work. The server stores none of it.")
    confirmed("Forget my work", "Yes, forget it all", _forget)


def _forget() -> None:
    st.session_state["session"] = Session(current().page)
    st.session_state["visit"] = Visit(forgets=True, arriving_at=({}, False))
    st.session_state["options"] = False
    st.session_state.pop("pile", None)
    st.query_params.clear()
