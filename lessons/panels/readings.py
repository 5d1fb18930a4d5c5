"""Other ways to read a grammar or to cut its sentence, each taken with one click."""

from collections.abc import Callable, Mapping, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cyk_core.analysis.second_opinions import Offer, acceptance, offers, other_cut
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.lesson_files.edits import unflagged
from cyk_core.notations.directives import with_directives
from cyk_core.prose import quoted
from cyk_core.views.markup import bold, tag
from lessons import cache
from lessons.session import Session
from lessons.widgets import action, html

SHOWN = 3
Take = Callable[[Mapping[str, str]], None]


def of_lesson(session: Session, grammar: Grammar, place: DeltaGenerator) -> None:
    """They stand above all else, since every number on the page depends on the reading."""
    is_flagged = session.lesson_page == "flagged"
    sentence = (
        " ".join(unflagged(session.lesson)) if is_flagged else session.plain_sentence(grammar)
    )

    def accepts(other: Grammar) -> bool:
        return cache.parsed(other, sentence, "recognize").accepted

    def find() -> tuple[list[Offer], str | None]:
        cut = None if is_flagged else other_cut(grammar, sentence)
        if (not cut and not grammar.reading.others) or accepts(grammar):
            return offers(grammar), None
        return offers(grammar, acceptance(accepts)), cut

    try:
        copies = 1 + len(grammar.reading.others)  # each is read when it is tried, and then kept
        found, cut = cache.derived(("readings", sentence, is_flagged), grammar, find, copies)
    except CykError:  # such as a sentence that is too long, which the page will tell
        found, cut = offers(grammar), None
    if not found and not cut:
        return
    with place.container():
        if cut:
            with _row("cut"):
                _say("Cut into other words, the sentence is accepted:", quoted(cut, 200), True)
                action("Cut it that way", lambda: session.update(sentence=cut), type="primary")
        show(found, lambda choices: take(session, choices), "lesson")


def take(session: Session, choices: Mapping[str, str]) -> None:
    """The choice goes into the text. So it is shared with it, and is gone with the next grammar."""
    session.edit(with_directives(session.lesson.grammar, choices))


def show(found: Sequence[Offer], take: Take, name: str) -> None:
    """A reading that changes the verdict puts the others out of sight until it is settled."""
    decisive = [offer for offer in found if offer.effect]
    for number, offer in enumerate((decisive or found)[:SHOWN]):
        key, reading = f"{name}-{number}", offer.reading
        with _row(key):
            _say(offer.lead, reading.description, bool(offer.effect))
            action(
                "Read it that way",
                take,
                key=f"take-{key}",
                type="primary" if offer.effect else "secondary",
                args=(reading.options,),
            )
            action(
                "Keep it as it is",
                take,
                key=f"keep-{key}",
                type="tertiary",
                args=(reading.instead_of,),
            )


def _row(key: str) -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", key=f"reading-{key}")


def _say(lead: str, text: str, is_decisive: bool) -> None:
    html(
        tag("p", [bold(lead), " ", text]),
        "cyk-offer is-decisive" if is_decisive else "cyk-offer",
    )
