"""Rule counts: a table of them all, and one of them worked out in two ways."""

from html import escape

import pandas as pd
import streamlit as st

from cyk_core.grammar.model import Rule
from cyk_core.parsing.result import Result
from cyk_core.prose import counted
from cyk_core.teaching.figures import Figures, Unit, with_fraction
from cyk_core.teaching.narration import Narrator
from cyk_core.teaching.numbering import Numbering
from cyk_core.teaching.outside_story import OutsideNarrator
from cyk_core.teaching.text import to_html
from cyk_core.teaching.uses import uses_of
from cyk_core.weights import Weight, exactly, show
from cyk_core.weights import tied as equal
from lessons import store
from lessons.desk import Desk
from lessons.panels import sharing, trees
from lessons.widgets import html, panel, tied

SHOWN_TERMS, DRAWN_TREES, LISTED_RULES = 10, 6, 500


def _counts(result: Result) -> tuple[dict[Rule, Weight], dict[Rule, Weight]]:
    return store.kept(
        ("counts", result),
        lambda: (result.rule_counts(False), result.rule_counts()),
        lambda _: store.result_size(result),
    )


def table(result: Result, unit: Unit | None = None) -> None:
    counts, expected = _counts(result)
    rules = result.grammar.rules if len(result.grammar.rules) <= LISTED_RULES else list(counts)
    write, nothing = Figures("inside", unit=unit).multiple, Weight(0)
    rows = [
        (str(r), write(counts.get(r, nothing)), with_fraction(expected.get(r, nothing)))
        for r in rules
    ]
    st.dataframe(
        pd.DataFrame(rows, columns=["Rule", "Count", "Expected count (count ÷ total)"]),
        hide_index=True,
    )


@panel
@exactly
def worked(desk: Desk, result: Result, unit: Unit | None) -> None:
    counts, expected = _counts(result)
    rules = {
        str(rule): rule
        for rule in [*result.grammar.rules[:LISTED_RULES], *list(counts)[:LISTED_RULES]]
    }
    default = next(
        (name for name, rule in rules.items() if rule.is_unary and rule in counts),
        next(iter(rules)),
    )
    name = desk.settings.rule if desk.settings.rule in rules else default
    st.selectbox(
        "Rule", list(rules), width=270, **tied("rule", name, lambda new: desk.update(rule=new))
    )
    sharing.keep_address(desk, "rule")
    rule = rules[name]
    if rule not in counts:
        st.info("No tree of this sentence uses this rule, so its count is 0.")
        return
    narrator = Narrator(result._table("inside"), Numbering(desk.settings.layout), True, unit)
    write, count = narrator.figures.multiple, counts[rule]
    terms = [term for used, term in result._outside.terms() if used == rule]
    uses = uses_of(result, rule)
    left, right = st.columns([3, 2], border=True)
    with left:
        lines = [
            to_html(OutsideNarrator(narrator, result._outside).term(rule, term))
            for term in terms[:SHOWN_TERMS]
        ]
        lines += (
            [f"… and {counted(len(terms) - SHOWN_TERMS, 'more term')}."]
            if terms[SHOWN_TERMS:]
            else []
        )
        at_value = f" = {count}" if unit and unit.value != 1 else ""
        lines.append(
            f"The count is {_sum([write(t.value) for t in terms], write(count))}{at_value}."
        )
        division = escape(f"{write(count)} ÷ {write(result.total)}")
        lines.append(f"Divided by the total: {division} = <b>{with_fraction(expected[rule])}</b>.")
        html(
            "<p><b>From inside and outside scores</b></p>"
            + "".join(f"<p>{line}</p>" for line in lines)
        )
    with right:
        weights = [
            f"{len(nodes)} × " * (len(nodes) > 1) + write(tree.weight) for tree, nodes in uses.trees
        ]
        if uses.complete:
            verdict = (
                "<ins>✓ The two sums are equal.</ins>"
                if equal(uses.total, count.exact)
                else "<del>The sums differ.</del>"
            )
            which = f"{counted(len(weights), 'tree uses', 'trees use')} it"
        else:
            covered = show(uses.total / count.exact * 100, 6)
            verdict = f"There are too many trees to list. These cover {covered}% of the count."
            which = f"The heaviest {counted(len(weights), 'tree')} with it"
        working = f"{which}: {_sum(weights, write(uses.total))}."
        html(f"<p><b>From the trees themselves</b></p><p>{working}</p><p>{verdict}</p>")
    for number, (tree, nodes) in enumerate(uses.trees[:DRAWN_TREES]):
        if number % 3 == 0:
            columns = st.columns(3)
        with columns[number % 3].container(border=True):
            trees.draw(str(number), tree, f"Weight <b>{escape(write(tree.weight))}</b>", nodes)
    if uses.trees[DRAWN_TREES:]:
        share = (
            sum(tree.weight.exact * len(nodes) for tree, nodes in uses.trees[:DRAWN_TREES])
            / count.exact
        )
        st.caption(f"The {DRAWN_TREES} heaviest are drawn: {show(share * 100, 4)}% of the count.")


def _sum(terms: list[str], total: str) -> str:
    working = " + ".join(terms[:SHOWN_TERMS]) + " + …" * (len(terms) > SHOWN_TERMS) + " = "
    return f"{escape(working) * (len(terms) > 1 or '×' in working)}<b>{escape(total)}</b>"
