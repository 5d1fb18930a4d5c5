"""Flagged against plain: the two best trees, the ratios at which the lead passes, and RNA arcs."""

from decimal import Decimal
from html import escape

import streamlit as st

from cyk_core.parsing.ratios import Contender, race
from cyk_core.parsing.result import Result
from cyk_core.parsing.task import Flags
from cyk_core.prose import listed
from cyk_core.views import rna
from cyk_core.weights import ONE, exactly, show
from lessons import store
from lessons.panels import plots, trees
from lessons.widgets import html, paragraphs, svg

RIVALS, POINTS = 4, 60
PSEUDOKNOTS = (
    "A context-free grammar can only nest pairs, but in a pseudoknot two pairs cross. "
    "So the strand is parsed twice. The first pass finds nested pairs, and each base that it "
    "paired becomes a flag. The second pass folds what is left: a new pair that encloses flags "
    "may cross an old one, so it pays. This page is that second pass."
)


def show_trees(result: Result, flags: Flags, paired: str) -> None:
    plain = store.parsed(
        result.grammar, flags.typed, "best", flag_ratio=1, flagged=flags.symbols, flag=flags.token
    )
    if not plain.best:
        return
    first = f"<b>Plain CYK</b>: {trees.weighing(plain.best, plain)}" + ", in a tie" * plain.tied
    if paired and result.best:
        st.subheader(f"The best structures at ratio {show(flags.ratio)}", anchor=False)
        found = zip(
            st.columns(2, border=True), result.trees(2), ("Best", "Next best"), strict=False
        )
        for column, tree, name in found:
            with column:
                structure = f"<code>{rna.dot_bracket(tree, paired)}</code>"
                html(f"<p><b>{name}</b>: {structure}, {trees.weighing(tree, result)}</p>")
                svg(rna.arcs(tree, paired, flags), f"arcs-{name}")
        st.caption(
            "A dashed arc is a pair that pays. Its flagged node stops short of the closing base, "
            "so a flag just before that base is free."
        )
        paragraphs([PSEUDOKNOTS])
    st.subheader("The best tree, plain and flagged", anchor=False)
    if result.best:
        second = (
            f"<b>Flagged, at ratio {show(flags.ratio)}</b>: {trees.weighing(result.best, result)}"
        )
        trees.side_by_side(plain.best, first, result.best, second)
    else:
        trees.draw("first", plain.best, first)
        st.info("At this ratio there is no best tree.")
    _show_race(plain, flags)


@exactly
def _show_race(plain: Result, flags: Flags) -> None:
    task = plain._task  # the same at every ratio, so moving the ratio finds the race ready
    found = store.derived(("race", task.flags), task.grammar, lambda: race(task))
    rivals = [Contender.of(tree) for tree in plain.trees(RIVALS)]
    contenders = list({(c.plain, c.power): c for c in [*rivals[::-1], *found.leaders]}.values())
    contenders.sort(key=lambda c: (c.power, -c.plain))
    names = {(c.plain, c.power): f"Tree {chr(ord('A') + n % 26)}" for n, c in enumerate(contenders)}

    def name(contender: Contender) -> str:
        return names[contender.plain, contender.power]

    st.subheader("Which tree wins, at which ratio?", anchor=False)
    changes = [
        f"at ratio <b>{show(ratio)}</b>, from {name(a)} to {name(b)}"
        for ratio, a, b in zip(found.changes, found.leaders, found.leaders[1:], strict=False)
    ]
    reach = (
        f" up to {show(found.up_to)} (further on, a flagged cycle leaves no best tree)"
        if found.up_to
        else ""
    )
    html(
        f"<p>The winner changes {listed(changes, 20)}{reach and ', among the ratios' + reach}.</p>"
        if changes
        else f"<p>The same tree wins at every ratio above 0{reach}.</p>"
    )
    end = min(
        Decimal(10),
        max([Decimal("1.25"), flags.ratio, *(r * Decimal("1.25") for r in found.changes if r < 8)]),
    )
    ratios = [end * n / POINTS for n in range(POINTS + 1)]
    top = max(c.at(end) for c in contenders)
    scale = ONE if abs(top.adjusted()) < 200 else top
    series = {name(c): [(float(r), float(c.at(r) / scale)) for r in ratios] for c in contenders}
    rules = {f"now {show(flags.ratio, 4)}": float(flags.ratio)} | {
        f"change at {show(r, 4)}": float(r) for r in found.changes
    }
    left, right = st.columns([3, 2])
    with left:
        plots.lines(
            series,
            "flag ratio",
            "weight" if scale == 1 else f"weight ÷ {show(scale, 3)}",
            {k: x for k, x in rules.items() if x <= end},
        )
    with right:
        for c in contenders:
            power = (
                "" if not c.power else " × ratio" + (f"<sup>{c.power}</sup>" if c.power > 1 else "")
            )
            brackets = f'<p class="cyk-brackets">{escape(str(c.tree)[:400])}</p>'
            html(f"<p><b>{name(c)}</b> weighs {show(c.plain)}{power}</p>{brackets}")
