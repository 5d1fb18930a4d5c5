"""What a cell looks like on the board: as it is written everywhere, cut to the room there is."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from cyk_core.grammar.model import Word
from cyk_core.narration.cells import EMPTY, CellWriter, Level, Written
from cyk_core.narration.inside import Narrator, leading
from cyk_core.narration.numbers import PROSE
from cyk_core.parsing.chart_state import CellState, way_of
from cyk_core.parsing.events import PointerFollowed, RuleApplied
from cyk_core.parsing.index import Label, Prefix
from cyk_core.parsing.table import Span
from cyk_core.player.asks import Ask, Kind
from cyk_core.player.board import LISTED_RULES, ROOMY_WORDS, Extent
from cyk_core.player.script import Arrow, cell_slot
from cyk_core.prose import text_width
from cyk_core.views.markup import Html, bold, joined, markup, tag

# Characters to a line, where entries share one.
SYMBOLS_WIDTH, SHORT_CHART_WIDTH, LEVEL_WIDTH = 14, 25, 30
MORE_WIDTH = 15  # of a heading such as "[0,5] +12 more"
CELL_LINES = (4, 6), (5, 5), (8, 4), (10, 3), (12, 2)  # up to so many words, so many lines; else 3


class Item(NamedTuple):
    html: Html
    text: str


class Painter:
    """Draws cells, and remembers how much room each has needed.

    `entry_ask` is what an entry asks for when it is selected. A `crowded` chart's entries share
    lines.
    """

    def __init__(
        self, narrator: Narrator, entry_ask: Kind, crowded: bool, writer: CellWriter
    ) -> None:
        self.narrator, self.task = narrator, narrator.task
        self.entry_ask = entry_ask
        n = len(self.task.tokens)
        self.most_lines = next((lines for words, lines in CELL_LINES if n <= words), 3)
        self.shows_prefixes = len(self.task.grammar.rules) <= LISTED_RULES  # else only when in use
        digits = PROSE if n <= ROOMY_WORDS else 3  # the narration and the DataFrame give more
        self.writer = replace(writer, digits=digits)
        self.line_width = 0 if self.writer.numbers.mode.has_numbers else SYMBOLS_WIDTH
        if crowded and entry_ask == "tree":
            self.line_width = SHORT_CHART_WIDTH
        # A back pointer stands beside a bare symbol, and under a number.
        self.entry_lines = 2 if writer.pointers and writer.numbers.mode.has_numbers else 1
        if writer.pointers:
            self.line_width, self.most_lines = 0, self.most_lines + self.entry_lines - 1
        self.extents: dict[Span, Extent] = {}

    def number(self, label: Label) -> int:
        """A label's name in slots and questions."""
        return self.task.index.production_of(label).number

    def slot(self, label: Label, span: Span) -> str:
        if isinstance(label, Word):
            return f"w{span[0]}"
        return f"e{span[0]}-{span[1]}-{self.number(label)}"

    def tree_by(self, use: RuleApplied) -> Ask:
        """Asks for the best tree that makes an entry in this way."""
        split, production = way_of(self.task, use)
        return Ask("tree", use.start, use.end, self.number(use.symbol), split, production.number)

    def arrows(self, way: RuleApplied | PointerFollowed | None) -> list[Arrow]:
        """From an entry to those that it points back to, if pointers are shown."""
        if not way or not self.writer.pointers:
            return []
        own, arrows = (way.start, way.end), []
        for number, (label, i, j, _) in enumerate(way.children, 1):
            tail, head = [self.slot(way.symbol, own)], []
            if i < j and not isinstance(label, Word):
                head.append(self.slot(label, (i, j)))
            if i < j and (i, j) != own:  # a cell stands in for a word, or for a hidden entry
                tail.append(cell_slot(own))
                head.append(cell_slot((i, j)))
            side = "right" if number == len(way.children) else "left"
            arrows += [Arrow(tail, head, "here" if way.split is None else side)] * bool(head)
        return arrows

    def paint(
        self, cell: CellState, pinned: Collection[Label] = (), old: Mapping[Label, float] = {}
    ) -> Html:
        """Pinned entries are never among the hidden ones, and `old` values are struck out."""
        if self.narrator.levelled:
            lines, hidden = self._level_lines(cell), 0
        else:
            lines, hidden = self._entry_lines(cell, pinned, old)
        across, down = self.extents.get(cell.span, (0, 0))
        is_named = len(self.task.tokens) <= ROOMY_WORDS
        widths = [across, MORE_WIDTH if hidden and is_named else 0, *map(_width, lines)]
        self.extents[cell.span] = max(widths), max(down, len(lines) + (hidden > 0 and not is_named))
        name, ask = self.narrator.naming.cell(*cell.span), Ask("cell", *cell.span)
        more = [" ", bold(f"+{hidden} more")] if hidden else ""
        body = [tag("div", joined(" ", (item.html for item in line))) for line in lines]
        body = body or ([tag("div", EMPTY, "cyk-none")] if cell.finished else [])
        return markup(tag("button", [tag("span", name), more], "cyk-name", data_ask=ask), body)

    def shows_all(self, cell: CellState) -> bool:
        """Is it sure to look the same, whatever is pinned?"""
        return self.narrator.levelled or (
            self.shows_prefixes and self.entry_lines * len(cell.values) <= self.most_lines
        )

    def _entry_lines(
        self, cell: CellState, pinned: Collection[Label], old: Mapping[Label, float]
    ) -> tuple[list[list[Item]], int]:
        """The lines that fit, and the number of nonterminals that do not."""
        room = self.most_lines // self.entry_lines
        own = leading(cell, room)
        in_use = (x for x in dict.fromkeys(pinned) if isinstance(x, Prefix))
        labels: list[Label] = [*own, *(cell.prefixes if self.shows_prefixes else in_use)]
        at_risk = labels[room // 2 :] if len(labels) > room else []
        if any(label in pinned for label in at_risk):
            labels.sort(key=lambda label: label not in pinned)
        lines: list[list[Item]] = []
        shown = 0
        for label in labels:
            items = self._entry(cell, label, old.get(label))
            if lines and _width([*lines[-1], *items]) <= self.line_width:
                lines[-1] += items
            elif len(lines) + len(items) <= self.most_lines:
                lines += [[item] for item in items]
            else:
                break
            shown += isinstance(label, str)
        return lines, len(own) - shown

    def _entry(self, cell: CellState, label: Label, old: float | None) -> list[Item]:
        entry = self.writer.entry(cell, label)
        if self.writer.heat and cell.expected is not None:
            heat = cell.expected.get(label, 0)
            shade = {"data_heat": 1, "style": f"--heat:{min(float(heat), 1):.3f}"}
            return [self._item(cell, entry, "", **shade)]
        items = [self._item(cell, entry, "" if old is None else self.writer.number(cell, old))]
        if entry.outside:
            html = tag("span", [tag("small", "out"), " ", entry.outside], "cyk-outside")
            items.append(Item(html, f"out {entry.outside}"))
        if entry.pointer and self.entry_lines > 1:
            items.append(Item(_pointer(entry), entry.pointer))
        return items

    def _item(self, cell: CellState, entry: Written, struck: str, **more: object) -> Item:
        """A label and its value, after the value that it has just replaced."""
        label, span = entry.label, cell.span
        full, most = str(label), 12 if isinstance(label, Prefix) and not self.shows_prefixes else 18
        name = full if len(full) <= most else f"{full[: most - 1]}…"
        html, text = [bold(name)], name
        if self.task.flags_paid(label, *span):
            html, text = [*html, tag("i", "⚑", "cyk-flag", title="Penalised")], f"{text} ⚑"
        for element, number in ("s", struck), ("span", entry.number):
            if number:
                html, text = [*html, markup(" "), tag(element, number)], f"{text} {number}"
        if entry.pointer and self.entry_lines == 1:
            html, text = [*html, markup(" "), _pointer(entry)], f"{text} {entry.pointer}"
        more = {"data_slot": self.slot(label, span), "title": "" if name == full else full, **more}
        if not isinstance(label, str):
            return Item(tag("span", html, "cyk-entry cyk-partial", **more), text)
        ask = Ask(self.entry_ask, *span, self.number(label))
        if self.entry_ask == "tree" and not cell.finished and (way := cell.kept_way(label)):
            ask = self.tree_by(way)
        return Item(tag("button", html, "cyk-entry", data_ask=ask, **more), text)

    def _level_lines(self, cell: CellState) -> list[list[Item]]:
        """A line for each level of each pass: the first few, and the latest."""
        lines: list[list[Item]] = []
        for _, group in groupby(self.writer.levels(cell), lambda level: level.letter):
            levels = list(group)
            own = [self._level_line(cell, level) for level in levels[:3] + levels[3:][-1:]]
            if len(levels) > 4:
                own[2] = [Item(markup("⋮"), "…")]
            lines += own
        return lines

    def _level_line(self, cell: CellState, level: Level) -> list[Item]:
        letter, index, entries = level
        line = [Item(tag("span", [letter, tag("sub", index)], "cyk-level"), f"{letter}{index}:")]
        for place, entry in enumerate(entries):
            if _width(line) > LEVEL_WIDTH:
                rest = f"+{len(entries) - place} more"
                return [*line, Item(tag("small", rest), rest)]
            slot = self.slot(entry.label, cell.span) + letter + index
            line.append(self._item(cell, entry, "", data_slot=slot))
        return line


def _pointer(entry: Written) -> Html:
    return tag("span", entry.pointer, "cyk-pointer")


def _width(line: list[Item]) -> int:
    """In characters. The gap between two entries is about as wide as two."""
    return sum(text_width(item.text) + 2 for item in line) - 2
