"""The chart's DataFrame as a real HTML table, and the grammar as a list of rules."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby

from cyk_core.grammar.model import Grammar, Rule
from cyk_core.layouts import BY_GAPS, layout_named
from cyk_core.narration.numbers import PROSE
from cyk_core.narration.rules import right_side
from cyk_core.parsing.chart_state import CellState, ChartState
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Flags
from cyk_core.player.asks import Ask
from cyk_core.player.script import cell_slot
from cyk_core.prose import text_width
from cyk_core.treebank.parseval import Bracket
from cyk_core.views.frames import cells_frame
from cyk_core.views.markup import Content, Html, bold, joined, tag

LISTED_RULES = 150
ROOMY_WORDS = 8  # in a longer sentence's chart, cells have no names and fewer digits
LARGE = 14  # words; the browser lays out only the visible rows of a larger chart
LONGEST_WORD = 14  # characters; a longer one is cut short
POST, NARROWEST = 1, 4  # characters: for the number in a gap, and for a column
CHARACTER, PADDING, LINE, HEAD = 0.56, 1.2, 1.25, 1.2  # in em
ROOMY = 40  # em; a wider chart would get smaller type on a projector
Extent = tuple[int, int]  # characters across, lines down


def board(
    chart: ChartState,
    layout: str,
    extents: Mapping[Span, Extent],
    content: Callable[[Span], Content] = lambda _: "",
    gold: Sequence[Bracket] = (),
) -> Html:
    """Each cell is as large as it will ever need to be, so nothing moves as it fills."""
    frame, tokens, flags = cells_frame(chart, layout), chart.task.tokens, chart.task.flags

    def extent(cells: Iterable[CellState | None], axis: int) -> int:
        return max(extents.get(cell.span, (0, 1))[axis] for cell in cells if cell)

    def box(cell: CellState) -> Html:
        inner = tag("div", content(cell.span), "cyk-cell", data_slot=cell_slot(cell.span))
        return tag("td", inner, data_gold=" ".join(it[0] for it in gold if it[1:] == cell.span))

    is_dense, rows = len(tokens) > ROOMY_WORDS, []
    for label, *cells in frame.itertuples():
        boxes = [box(cell) if cell else tag("td") for cell in cells]
        height = f"--lines:{max(1, extent(cells, 1)) * LINE + (0.2 if is_dense else HEAD):.2f}em"
        rows.append(tag("tr", [tag("th", str(label), scope="row"), boxes], style=height))
    body, words = tag("tbody", rows), _word_rows(tokens, layout, flags)
    below = layout_named(layout).grid.words_below
    parts = body + tag("tfoot", words) if below else tag("thead", words) + body

    posts = [POST] * (len(tokens) - 1) + [2 * POST]  # the last word has a whole one after it
    columns, size = _columns(
        max(extent(frame[column], 0), min(text_width(word), LONGEST_WORD) + post, NARROWEST)
        for column, word, post in zip(frame, tokens, posts, strict=False)
    )
    kind = "cyk-chart" + " is-dense" * is_dense + " is-large" * (len(tokens) > LARGE)
    return tag("table", columns + parts, kind, aria_label="The chart", style=size)


def _columns(characters: Iterable[int]) -> tuple[Html, str]:
    """The column group and the table's style. Where there is room, columns are made even."""
    tight = [1.7, *(width * CHARACTER + PADDING for width in characters)]
    share = min(max(tight), ROOMY / max(1, len(tight) - 1))
    even = [tight[0], *(max(width, share) for width in tight[1:])]
    columns = [
        tag("col", style=f"--even:{a / sum(even):.2%};--tight:{b / sum(tight):.2%}")
        for a, b in zip(even, tight, strict=True)
    ]
    style = f"--even-width:{sum(even):.1f}em;--tight-width:{sum(tight):.1f}em"
    style += ";--columns:" + " ".join(f"{em:.1f}fr" for em in tight)
    return tag("colgroup", columns), style


def _word_rows(tokens: Sequence[str], layout: str, flags: Flags | None) -> Html:
    """The words, with the numbers that name the cells; and with flags, a row that counts them."""
    has_posts = layout_named(layout).naming is BY_GAPS

    def heading(m: int, word: str) -> Html:
        text = tag("span", word if has_posts else [tag("small", str(m + 1)), " ", word], title=word)
        posts = [tag("i", str(m), "cyk-post")] if has_posts else []
        last = tag("i", str(m + 1), "cyk-post is-last") if posts and m + 1 == len(tokens) else ""
        return tag("th", [posts, text, last], "cyk-word", scope="col", data_slot=f"w{m}")

    corner = tag("th", layout_named(layout).grid.rows_by[:3], "cyk-corner", scope="col")
    rows = tag("tr", [corner, (heading(m, word) for m, word in enumerate(tokens))])
    if flags:
        counts = (
            tag("td", [_gap(tokens, flags, m), tag("span", "", "cyk-count", data_slot=f"f{m}")])
            for m in range(len(tokens))
        )
        name = tag("th", "⚑", scope="row", title="The flags before each word")
        rows += tag("tr", [name, counts], "cyk-flags")
    return rows


def _gap(tokens: Sequence[str], flags: Flags, m: int) -> Content:
    """The mark where flags stood before word m. Between two words it is also their switch."""
    number = flags.counts[m] - (flags.counts[m - 1] if m else 0)
    mark = f"⚑{number if number > 1 else ''}" if number else "+"
    if not m:
        return tag("i", mark, "cyk-gap", data_on="on") if number else ""
    label = f"Flag between word {m}, {tokens[m - 1]}, and word {m + 1}, {tokens[m]}"
    state = {"aria_pressed": "true", "data_on": "on"} if number else {"aria_pressed": "false"}
    return tag(
        "button",
        mark,
        "cyk-gap",
        data_act=Ask("flag", number=m),
        aria_label=label,
        title=label,
        **state,
    )


def rule_slots(grammar: Grammar) -> dict[Rule, str]:
    """The rules that are listed, each with the name of its slot."""
    return {rule: f"r{number}" for number, rule in enumerate(grammar.rules[:LISTED_RULES])}


def rule_list(grammar: Grammar) -> Html:
    """The start symbol, and the rules by their left sides."""
    names, lines = rule_slots(grammar), []
    for lhs, rules in groupby(names, lambda rule: rule.lhs):
        rights = (
            tag("span", right_side(rule, grammar, PROSE), data_slot=names[rule]) for rule in rules
        )
        lines += [tag("dt", f"{lhs} →"), tag("dd", joined([" ", tag("i", "|"), " "], rights))]
    more = len(grammar.rules) - LISTED_RULES
    rest = tag("p", f"… and {more:,} more rules.") if more > 0 else ""
    heading = tag("p", [bold("Grammar"), " · start symbol ", bold(grammar.start)], "cyk-caption")
    return heading + tag("dl", lines, "cyk-rules") + rest
