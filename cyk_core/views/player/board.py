"""The chart's DataFrame as a real HTML table, and the grammar as a list of rules."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from itertools import groupby

from cyk_core.grammar.model import Grammar
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Flags
from cyk_core.views.frames import triangle
from cyk_core.views.markup import tag
from cyk_core.views.player.script import cell_slot
from cyk_core.weights import show

LISTED_RULES = 150
LARGE = 14  # words; the browser lays out only the visible rows of a larger chart
CHARACTER, PADDING, LINE, HEAD = 0.56, 1.2, 1.25, 1.2  # in em
Extent = tuple[int, int]  # characters across, lines down


def board(
    tokens: Sequence[str],
    layout: str,
    extents: Mapping[Span, Extent],
    flags: Flags | None = None,
    content: Callable[[Span], str] = lambda _: "",
) -> str:
    """Each cell is as large as it will ever need to be, so nothing moves as it fills."""
    frame = triangle(tokens, layout, lambda span: span)

    def extent(cells: Sequence[object], axis: int) -> int:
        return max(extents.get(span, (0, 1))[axis] for span in cells if isinstance(span, tuple))

    widths = [
        max(
            extent(list(frame[column]), 0),
            min(len(word), 14) + 3 * bool(flags),
            4 if len(tokens) < 10 else 5,
        )
        for column, word in zip(frame, tokens, strict=True)
    ]
    tight = [1.7, *(width * CHARACTER + PADDING for width in widths)]
    even = [tight[0], *[max(tight)] * len(widths)] if len(widths) <= 6 else tight
    columns = "".join(
        f'<col style="--even:{a / sum(even):.2%};--tight:{b / sum(tight):.2%}">'
        for a, b in zip(even, tight, strict=True)
    )
    size = f"--even-width:{sum(even):.1f}em;--tight-width:{sum(tight):.1f}em"
    size += ";--columns:" + " ".join(f"{em:.1f}fr" for em in tight)
    rows = []
    for label, *cells in frame.itertuples():
        boxes = (
            f'<td><div class="cyk-cell" data-slot="{cell_slot(span)}">{content(span)}</div></td>'
            if span
            else "<td></td>"
            for span in cells
        )
        height = f"--lines:{max(1, extent(cells, 1)) * LINE + HEAD:.2f}em"
        rows.append(f'<tr style="{height}"><th scope="row">{label}</th>{"".join(boxes)}</tr>')
    corner = "len" if layout == "pyramid" else "i"
    words = f'<tr><th scope="col" class="cyk-corner">{corner}</th>{_words(tokens, flags)}</tr>'
    if flags:
        counts = "".join(
            f'<td class="cyk-count" data-slot="f{m}"></td>' for m in range(len(tokens))
        )
        words += f'<tr><th scope="row" title="flagged_counts">⚑</th>{counts}</tr>'
    body = f"<tbody>{''.join(rows)}</tbody>"
    parts = (
        f"{body}<tfoot>{words}</tfoot>" if layout == "pyramid" else f"<thead>{words}</thead>{body}"
    )
    kind = "cyk-chart" + " is-large" * (len(tokens) > LARGE)
    return tag("table", tag("colgroup", columns) + parts, kind, aria_label="The chart", style=size)


def _words(tokens: Sequence[str], flags: Flags | None) -> str:
    def heading(m: int, word: str) -> str:
        gap = _gap(tokens, flags, m) if flags else ""
        text = tag("span", f"<small>{m + 1}</small> {escape(word)}", title=word)
        return tag("th", gap + text, "cyk-word", scope="col", data_slot=f"w{m}")

    return "".join(heading(m, word) for m, word in enumerate(tokens))


def _gap(tokens: Sequence[str], flags: Flags, m: int) -> str:
    """The mark where flags stood before word m. Between two words it is also their switch."""
    number = flags.counts[m] - (flags.counts[m - 1] if m else 0)
    mark = f"⚑{number if number > 1 else ''}" if number else "+"
    if not m:
        return f'<i class="cyk-gap" data-on>{mark}</i>' if number else ""
    label = escape(f"Flag between word {m}, {tokens[m - 1]}, and word {m + 1}, {tokens[m]}")
    return (
        f'<button class="cyk-gap" data-act="flag:{m}" aria-label="{label}" title="{label}" '
        f'aria-pressed="{str(bool(number)).lower()}"{" data-on" * bool(number)}>{mark}</button>'
    )


def rule_list(grammar: Grammar, slots: bool = True) -> str:
    """The rules by their left sides. Rule n is the slot `r<n>`."""
    lines = []
    for lhs, group in groupby(enumerate(grammar.rules[:LISTED_RULES]), lambda pair: pair[1].lhs):
        rights = []
        for number, rule in group:
            weight = show(rule.weight.cost if grammar.costs else rule.weight)
            right = escape(str(rule).removeprefix(f"{lhs} → "))
            right += f" <small>{weight}</small>" if grammar.weighted else ""
            rights.append(tag("span", right, data_slot=f"r{number}" * slots))
        lines.append(f"<dt>{escape(lhs)} →</dt><dd>{' <i>|</i> '.join(rights)}</dd>")
    more = len(grammar.rules) - LISTED_RULES
    rest = f"<p>… and {more:,} more rules.</p>" if more > 0 else ""
    return f'<dl class="cyk-rules">{"".join(lines)}</dl>{rest}'
