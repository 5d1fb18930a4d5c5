"""What every page has around it: navigation, styles, its address, and a guard."""

from collections.abc import Mapping
from importlib import import_module

import streamlit as st

from cyk_core.lesson_files.pages import Page
from cyk_core.player.standalone import stylesheet
from cyk_core.views.markup import tag, trusted
from lessons import address, storage
from lessons.panels import keeper
from lessons.session import Session, current
from lessons.widgets import (
    budgeted,
    guarded,
    mark_scene,
    own_asset,
    refusal,
    take_stale_parts,
)


def run(table: Mapping[str, Page]) -> None:
    """Show the page that the address names."""
    st.set_page_config(page_icon="📐", layout="wide")
    if not (is_embedded := bool(st.context.is_embedded)):
        st.logo(own_asset("logo.svg"), size="medium")
    home = next(iter(table))
    pages = {
        name: st.Page(lambda: None, title=page.title, url_path=name, default=name == home)
        for name, page in table.items()
    }
    chosen = st.navigation(list(pages.values()), position="hidden" if is_embedded else "top")
    session = current()
    budgeted(_follow_address)(session, chosen.url_path or home)
    take_stale_parts()  # all are about to be drawn
    destination, session.going_to = session.going_to, None
    if destination:
        session.page = destination
        name = keeper.visit().shown = address.name_of(session)
        st.switch_page(pages[destination], query_params={address.LESSON: name})
    st.set_page_config(page_title=f"{chosen.title} · CYK Lab")
    keeper.greet(session)  # first, so that the browser starts to fetch what our components need
    styles = own_asset("streamlit.css", "app.css", *["embedded.css"] * is_embedded)
    st.html(tag("style", [stylesheet(), trusted(styles)]))
    with st.container():
        if session.message:
            refusal(session.message)
            session.message = ""
        keeper.offer_fresh_start(session)
    with guarded():
        import_module(f"lessons.pages.{session.page.replace('-', '_')}").show(session)
    mark_scene()
    keeper.save(session)


def _follow_address(session: Session, page: str) -> None:
    """The address moves the session, or else the session moves the address."""
    visit, named = keeper.visit(), st.query_params.get(address.LESSON)
    arriving_at, visit.arriving_at = visit.arriving_at, None
    if arriving_at:
        session.page = page
        address.arrive(session, *arriving_at)
        visit.shown = address.name_of(session)
        storage.apply_drafts(session, visit.ledger)
    elif address.name_of(session) == visit.shown or page != session.page:
        if named and (page, named) != visit.named:  # Back, or Forward
            session.turn_to(page, carry=False)
            address.go_to(session, named)
        else:
            session.turn_to(page)
        visit.shown = address.name_of(session)
    if address.name_of(session) != visit.shown and not session.going_to:
        # Streamlit's own call, which adds to the history and tells a hosting frame.
        st.query_params.from_dict({address.LESSON: (named := address.name_of(session))})
    visit.named, visit.shown = (page, named), address.name_of(session)
