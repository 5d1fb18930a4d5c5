"""What a cell looks like at one moment."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from html import escape
from typing import NamedTuple

from cyk_core.grammar.model import Word
from cyk_core.parsing.closure import Cell
from cyk_core.parsing.index import Label, Prefix
from cyk_core.parsing.semirings import ENDLESS, Value
from cyk_core.parsing.table import Span
from cyk_core.teaching.narration import Narrator
from cyk_core.views.frames import EMPTY
from cyk_core.views.player.board import LISTED_RULES, Extent
from cyk_core.weights import Weight, show

SYMBOLS_WIDTH, SHORT_CHART_WIDTH, LEVEL_WIDTH = (
    12,
    23,
    30,
)  # characters to a line, where entries share one
ROOT_LEVEL = -1  # a pure root stands above the levels


@dataclass
class State:
    """A cell's scores so far, by level. Without a chain bound there is only level 0."""

    inside: dict[int, Cell] = field(default_factory=lambda: {0: {}})
    outside: dict[int, Cell] = field(default_factory=dict)
    expected: Mapping[Label, Decimal] | None = None  # shown instead, in the heat map
    held: dict[Label, str] = field(default_factory=dict)  # how each entry is made, while it is open
    finished: bool = False


class Item(NamedTuple):
    html: str
    text: str
    label: Label | None = None


class Painter:
    """Draws cells, and remembers how much room each has needed."""

    def __init__(self, narrator: Narrator, entry_ask: str = "tree") -> None:
        self.narrator, self.figures, self.task = narrator, narrator.figures, narrator.task
        self.entry_ask = entry_ask
        n = len(self.task.tokens)
        self.most_lines = 6 if n <= 4 else 5 if n <= 5 else 4 if n <= 8 else 3
        self.shows_prefixes = len(self.task.grammar.rules) <= LISTED_RULES  # else only when in use
        self.digits = 7 if n <= 8 else 4  # the narration and the DataFrame give more
        self.line_width = SYMBOLS_WIDTH if self.figures.mode == "recognize" else 0
        cells = narrator.table.cells.values()
        if n <= 4 and entry_ask == "tree" and any(len(cell) > 4 for cell in cells):
            self.line_width = SHORT_CHART_WIDTH
        self.extents: dict[Span, Extent] = {}

    def number(self, label: Label) -> int:
        """A label's name in slots and questions, so that no user's text is ever in them."""
        return self.task.index.by_parent[label][0].number

    def slot(self, label: Label, span: Span) -> str:
        if isinstance(label, Word):
            return f"w{span[0]}"
        return f"e{span[0]}-{span[1]}-{self.number(label)}"

    def leading(self, span: Span, cell: Cell) -> list[str]:
        """The nonterminals. In a crowded cell: the sentence's start symbol, then the largest."""
        own = [label for label in cell if isinstance(label, str)]
        if len(own) <= self.most_lines:
            return own
        goal = self.task.grammar.start if span == (0, len(self.task.tokens)) else None
        return sorted(own, key=lambda s: (s == goal, _size(cell[s]), -self.number(s)), reverse=True)

    def paint(
        self, span: Span, state: State, pinned: Collection[Label] = (), old: Cell | None = None
    ) -> tuple[str, str]:
        """The cell as HTML and as plain text. Pinned entries are never among the hidden ones."""
        if self.narrator.levelled:
            lines, hidden = self._level_lines(span, state), 0
            text = "\n".join(" ".join(item.text for item in line).strip() for line in lines)
        else:
            lines, hidden = self._entry_lines(span, state, pinned, old or {})
            text = "\n".join(
                self._plain(span, state, s) for s in self.leading(span, state.inside[0])
            )
        across, down = self.extents.get(span, (0, 0))
        widths = (sum(len(item.text) + 1 for item in line) - 1 for line in lines)
        self.extents[span] = max([across, 15 * bool(hidden), *widths]), max(down, len(lines))
        name, ask = self.narrator.numbering.cell(*span), f"cell:{span[0]}:{span[1]}"
        more = f" <b>+{hidden} more</b>" if hidden else ""
        body = "".join(f"<div>{' '.join(item.html for item in line)}</div>" for line in lines)
        body = body or (f'<div class="cyk-none">{EMPTY}</div>' if state.finished else "")
        html = f'<button class="cyk-name" data-ask="{ask}">{name}{more}</button>{body}'
        return html, text or (EMPTY if state.finished else "")

    def _plain(self, span: Span, state: State, symbol: str) -> str:
        text = f"{symbol} {self.figures.inside(state.inside[0][symbol], span)}".strip()
        outside = state.outside.get(0, {}).get(symbol)
        return (
            text if outside is None else f"{text} (outside {self.figures.outside(outside, span)})"
        )

    def _entry_lines(
        self, span: Span, state: State, pinned: Collection[Label], old: Cell
    ) -> tuple[list[list[Item]], int]:
        cell = state.inside[0]
        own = self.leading(span, cell)
        begun = (x for x in cell if isinstance(x, Prefix) and (self.shows_prefixes or x in pinned))
        labels: list[Label] = [*own, *begun]
        if (
            any(label in pinned for label in labels[self.most_lines // 2 :])
            and len(labels) > self.most_lines
        ):
            labels.sort(key=lambda label: label not in pinned)
        lines: list[list[Item]] = []
        shown = 0
        for label in labels:
            items = self._entry(span, state, label, old.get(label))
            if (
                lines
                and sum(len(item.text) + 1 for item in [*lines[-1], *items]) <= self.line_width + 1
            ):
                lines[-1] += items
            elif len(lines) + len(items) <= self.most_lines:
                lines += [[item] for item in items]
            else:
                break
            shown += isinstance(label, str)
        return lines, len(own) - shown

    def _entry(self, span: Span, state: State, label: Label, old: Value) -> list[Item]:
        if state.expected is not None:
            heat = state.expected.get(label, Decimal(0))
            style = f' data-heat style="--heat:{min(float(heat), 1):.3f}"'
            return [self._item(span, state, label, show(heat, 4), style=style)]
        value = self.figures.inside(state.inside[0][label], span, self.digits)
        struck = "" if old is None else self.figures.inside(old, span, self.digits)
        items = [self._item(span, state, label, value, struck)]
        if (outside := state.outside.get(0, {}).get(label)) is not None:
            number = self.figures.outside(outside, span, self.digits)
            items.append(
                Item(
                    f'<span class="cyk-outside"><small>out</small> {number}</span>', f"out {number}"
                )
            )
        return items

    def _item(
        self, span: Span, state: State, label: Label, value: str, struck: str = "", style: str = ""
    ) -> Item:
        name, most = str(label), 12 if isinstance(label, Prefix) and not self.shows_prefixes else 18
        name = name if len(name) <= most else f"{name[: most - 1]}…"
        flag = "⚑" if self.task.flags_paid(label, *span) else ""
        text = " ".join(filter(None, [name + flag * 2, struck, value]))
        html = f"<b>{escape(name)}</b>" + (
            f'<i class="cyk-flag" title="Penalised">{flag}</i>' if flag else ""
        )
        html += f" <s>{escape(struck)}</s>" * bool(
            struck
        ) + f" <span>{escape(value)}</span>" * bool(value)
        slot = f'data-slot="{self.slot(label, span)}"'
        if name != str(label):
            slot += f' title="{escape(str(label))}"'
        if not isinstance(label, str):
            return Item(f'<span class="cyk-entry cyk-partial" {slot}>{html}</span>', text)
        ask = f"{self.entry_ask}:{span[0]}:{span[1]}:{self.number(label)}"
        if self.entry_ask == "tree" and not state.finished:
            ask += state.held.get(label, "")
        return Item(
            f'<button class="cyk-entry" {slot} data-ask="{ask}"{style}>{html}</button>', text
        )

    def _level_lines(self, span: Span, state: State) -> list[list[Item]]:
        """A line for each level: the first few, and the latest."""
        lines = []
        for letter, levels, write in (
            ("I", state.inside, self.figures.inside),
            ("O", state.outside, self.figures.outside),
        ):
            filled = [
                (n, cell) for n, cell in levels.items() if any(isinstance(x, str) for x in cell)
            ]
            for level, cell in (
                filled if len(filled) <= 4 else [*filled[:2], (None, {}), filled[-1]]
            ):
                if level is None:
                    lines.append([Item("⋮", "…")])
                    continue
                index = "" if level == ROOT_LEVEL else str(level)
                line = [
                    Item(
                        f'<span class="cyk-level">{letter}<sub>{index}</sub></span>',
                        f"{letter}{index}:",
                    )
                ]
                for symbol in (symbols := sorted(x for x in cell if isinstance(x, str))):
                    if sum(len(item.text) for item in line) > LEVEL_WIDTH:
                        more = f"+{len(symbols) - len(line) + 1} more"
                        line.append(Item(f"<small>{more}</small>", more))
                        break
                    item = self._item(span, state, symbol, write(cell[symbol], span, self.digits))
                    slot = self.slot(symbol, span)
                    line.append(
                        item._replace(
                            html=item.html.replace(slot, f"{slot}{letter}{index}", 1),
                            text=item.text + " ",
                        )
                    )
                lines.append(line)
        return lines


def _size(value: Value) -> Decimal | float:
    if value is ENDLESS:
        return float("inf")
    return value.exact if isinstance(value, Weight) else value
