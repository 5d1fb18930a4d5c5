"""The ratios at which the lead passes from one tree to another."""

from decimal import Decimal
from itertools import pairwise

import streamlit as st

from cyk_core.analysis.flag_ratios import Contender, winners_by_ratio
from cyk_core.narration.numbers import PROSE
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.task import Flags
from cyk_core.views.markup import bold, joined, markup, tag
from cyk_core.weights import ONE, exactly, show
from lessons import cache
from lessons.panels import plots
from lessons.widgets import html, paragraphs

RIVALS, POINTS, FARTHEST = 4, 60, 8
NO_CHANGE = "The same tree wins at every ratio above 0."
ARCS = (
    "In the foldings at the first step, a dashed arc is a pair that pays. Its flagged node stops "
    "short of the closing base, so a flag just before that base is free."
)
PSEUDOKNOTS = (
    "A context-free grammar can only nest pairs, but in a pseudoknot two pairs cross. "
    "So the strand is parsed twice. The first pass finds nested pairs, and each base that it "
    "paired becomes a flag. The second pass folds what is left: a new pair that encloses flags "
    "may cross an old one, so it pays. This page is that second pass."
)


def show_winners(result: Result, flags: Flags, is_rna: bool) -> None:
    settings = {"flag_ratio": 1, "flagged": flags.symbols, "flag": flags.token}
    plain = cache.parsed(result.grammar, flags.typed, "best", "length", **settings)
    if plain.best:
        _winners(plain, flags)
    if is_rna:
        paragraphs([ARCS, PSEUDOKNOTS])


def _winners(plain: Result, flags: Flags) -> None:
    task = workings_of(plain).task  # the same at every ratio, so moving the ratio finds these ready
    found = cache.derived(("winners", task.flags), task.grammar, lambda: winners_by_ratio(task))
    rivals = [Contender.of(tree) for tree in plain.trees(RIVALS)]
    curves = {(c.power, c.plain): c for c in [*reversed(rivals), *found.leaders]}
    names = {curve: f"Tree {chr(ord('A') + n % 26)}" for n, curve in enumerate(sorted(curves))}
    leaders = [names[c.power, c.plain] for c in found.leaders]
    changes = [
        markup("at ratio ", bold(show(ratio, PROSE)), f", from {before} to {after}")
        for ratio, (before, after) in zip(found.changes, pairwise(leaders), strict=True)
    ]
    series = joined(" and ", filter(None, [joined(", ", changes[:-1]), *changes[-1:]]))
    text = markup(["The winner changes ", series, "."] if changes else NO_CHANGE)
    if found.up_to:
        text += f" Ratios above {show(found.up_to)} are left out: there a flagged cycle can gain."
    st.subheader("Which tree wins, at which ratio?", anchor=False)
    paragraphs([text])
    left, right = st.columns([3, 2])
    with left:
        _plot({name: curves[curve] for curve, name in names.items()}, flags.ratio, found.changes)
    with right:
        for (power, weight), name in names.items():
            factor = [" × ratio" if power else "", tag("sup", str(power)) if power > 1 else ""]
            brackets = tag("p", str(curves[power, weight].tree)[:400], "cyk-brackets")
            html([tag("p", [bold(name), f" weighs {show(weight, PROSE)}", factor]), brackets])


@exactly
def _plot(contenders: dict[str, Contender], now: Decimal, changes: tuple[Decimal, ...]) -> None:
    marks = {f"now {show(now, 4)}": now} | {f"change at {show(r, 4)}": r for r in changes}
    marks = {label: ratio for label, ratio in marks.items() if ratio <= FARTHEST}
    end = max([ONE, *marks.values()]) * Decimal("1.25")
    ratios = [end * n / POINTS for n in range(POINTS + 1)]
    top = max(contender.at(end) for contender in contenders.values())
    scale = ONE if abs(top.adjusted()) < 200 else top  # a plot takes floats
    series = {
        name: [(float(ratio), float(contender.at(ratio) / scale)) for ratio in ratios]
        for name, contender in contenders.items()
    }
    axis = "weight" if scale == 1 else f"weight ÷ {show(scale, 3)}"
    plots.lines(series, "flag ratio", axis, {label: float(r) for label, r in marks.items()})
