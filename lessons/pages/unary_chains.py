"""Unary chains: inside and outside scores, level by level."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cyk_core.grammar.model import Grammar, Rule, Word
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.lesson import NO_BOUND
from cyk_core.narration.numbers import PROSE, Numbers, Unit
from cyk_core.parsing.index import index_of
from cyk_core.parsing.result import Result, workings_of
from cyk_core.views.frames import levels_frame
from cyk_core.views.markup import bold, tag
from lessons import cache
from lessons.panels import counts, player, status, toolbar
from lessons.session import Session
from lessons.widgets import choice, html, inline_labels, setting

BOUNDS = (0, 1, 2, 3, 5, 10, NO_BOUND)


def show(session: Session) -> None:
    grammar = toolbar.show(session, lambda: _constant(session), chief=lambda: _bound(session))
    if grammar is None:
        return
    sentence, settings = session.plain_sentence(grammar), session.settings
    grammar, constant = _with_constant(grammar, settings.constant, settings.constant_value)
    result = _bounded(grammar, sentence, settings.max_chain, settings.order)
    unit = None
    if constant and result.tokens.count(word := constant.rhs[0][0]) == 1:
        unit = Unit(constant.lhs, constant.weight.exact, result.tokens.index(word))
    notes = status.line(session, grammar, workings_of(result).notes(["inside"]))
    view = player.view_of(session, focus="chains", unit=unit, rule=settings.rule)
    more = "the levels as a DataFrame, and the total at each bound"
    player.chart_player(session, result, view, more, below=partial(_levels, session, result, unit))
    with st.container():
        if not player.is_asking():
            _totals(grammar, sentence, settings.max_chain, unit)
            counts.show(session, result, unit)
    status.footer(session, notes)


def _bound(session: Session) -> None:
    bounds = sorted({*BOUNDS, session.settings.max_chain}, key=lambda bound: (bound < 0, bound))
    names = {bound: "none" if bound == NO_BOUND else str(bound) for bound in bounds}
    with inline_labels("bound"):
        choice("Bound", names, **setting("max_chain"))


def _constant(session: Session) -> None:
    if (name := session.settings.constant).isalnum():
        with inline_labels("constant"):
            binding = setting("constant_value")
            st.number_input(name, 1e-6, 1e6, step=1.0, format="%g", width=110, **binding)


def _with_constant(grammar: Grammar, name: str, value: float) -> tuple[Grammar, Rule | None]:
    """The grammar with the control's value as the weight of a symbol's one word rule."""
    match grammar.rules_for.get(name):
        case [Rule(rhs=(Word() as word,)) as old] if sum(word in r.rhs for r in grammar.rules) == 1:
            new = Rule(name, old.rhs, value)
            rules = tuple(new if rule is old else rule for rule in grammar.rules)
            changed = cache.derived(
                ("constant", new), grammar, lambda: replace(grammar, rules=rules)
            )
            return changed, new
    return grammar, None


def _bounded(grammar: Grammar, sentence: str, bound: int, order: str = "length") -> Result:
    """With no bound and no cycle the levels run out by themselves, so they can still be shown."""
    if bound == NO_BOUND:
        exact = cache.parsed(grammar, sentence, "inside", order)
        if (
            index_of(grammar).empty_rule
            or workings_of(exact).table("inside").scoring(0, 0).links.cyclic
        ):
            return exact
        bound = len(grammar.nonterminals)
    return cache.parsed(grammar, sentence, "inside", order, max_chain=bound)


def _levels(session: Session, result: Result, unit: Unit | None, place: player.Place) -> None:
    """The span that is selected in the player; at first, the one with the most levels."""
    table, whole = workings_of(result).table("inside"), (0, len(result.tokens))
    span = max(table.levels, key=lambda span: len(table.levels[span]), default=whole)
    if place.ask.start is not None and place.ask.span in table.cells:
        span = place.ask.span
    name = naming_of(session.settings.table).cell(*span)
    html(tag("p", [bold(f"Levels by symbols over {name}"), ". Select a cell to see another."]))
    st.dataframe(levels_frame(result, span, Numbers.of("inside", result.grammar, unit)))


def _totals(grammar: Grammar, sentence: str, chosen: int, unit: Unit | None) -> None:
    if index_of(grammar).empty_rule:
        return
    st.subheader("The total, as the bound grows", anchor=False)
    boxes, numbers = [], Numbers.of("inside", grammar, unit, PROSE)
    for bound in BOUNDS:
        total = _bounded(grammar, sentence, bound).total
        text = "0" if total is None else numbers.multiple(total)
        if total and unit and unit.value != 1 and text != numbers.plain(total):
            text += f" = {numbers.plain(total)}"
        label = "no bound" if bound == NO_BOUND else f"bound {bound}"
        kind = "is-on" if bound == chosen else ""
        boxes.append(tag("span", bold(f"I({grammar.start}) = {text}") + label, kind))
    html(tag("div", boxes, "cyk-pieces"))
