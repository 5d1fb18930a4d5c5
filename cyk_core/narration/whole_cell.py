"""The whole of a cell in one step: the ways that its events told of, and how they were settled."""

from dataclasses import replace

from cyk_core.grammar.model import Word
from cyk_core.narration.inside import Narrator, leading, score
from cyk_core.narration.steps import SHOWN_WAYS, Beat, Size
from cyk_core.narration.text import BREAK, Text, join, say, strong
from cyk_core.parsing.chart_state import ROOT_LEVEL, CellState, are_tied, chief_labels
from cyk_core.parsing.events import RuleApplied
from cyk_core.parsing.table import Span
from cyk_core.prose import listed

SELECT = " There are more ways: select the cell."
MOST_SPLITS = 11  # a longer span's step shows only the splits that it tells of


def cell_beat(narrator: Narrator, cell: CellState, more: str = SELECT) -> Beat:
    """For a cell that is finished. It says `more` if it leaves some ways out."""
    splits = splits_of(narrator, cell.span)
    return replace(_beat(narrator, cell, splits, more), splits=splits)


def splits_of(narrator: Narrator, span: Span) -> dict[int, bool]:
    """Each split, and whether it gives anything; none, if there are too many to show."""
    i, j = span
    return {k: narrator.yields(i, k, j) for k in range(i + 1, j) if j - i - 1 <= MOST_SPLITS}


def _beat(narrator: Narrator, cell: CellState, splits: dict[int, bool], more: str) -> Beat:
    (i, j), task = cell.span, narrator.task
    if not cell.symbols:
        return _empty_beat(narrator, cell, splits)
    examined = chief_labels(task, cell.span, cell.values)
    made = {label: ways for label in examined if (ways := cell.ways(label))}
    if not made:  # what there is to tell of came round a cycle
        return Beat(
            Size.CELL, join(BREAK, [*_cycles(narrator, cell), narrator.finished(i, j)]), "unary"
        )
    # The spotlight goes to a symbol that is made in several ways, or else by a binary rule.
    rivals = max(made.values(), key=lambda uses: (min(len(uses), 2), any(u.split for u in uses)))
    if cell.span == (0, len(task.tokens)):
        rivals = made.get(task.grammar.start, rivals)
    top = cell.kept_way(rivals[0].symbol) or rivals[0]
    if narrator.formulas and len(cell.levels.keys() - {ROOT_LEVEL}) > 1:
        return Beat(Size.CELL, _levels(narrator, cell), "unary", use=top)
    uses = [use for group in made.values() for use in group]
    shown = _shown(narrator, list(made.values()), top)
    k = top.split if top.split is not None else next((u.split for u in shown if u.split), None)
    lines, others = _by_split(narrator, cell.span, shown, splits, k)
    if j == i + 1 and SHOWN_WAYS < len(uses) <= 2 * SHOWN_WAYS and k is None:
        shown, lines = uses, _word_lines(narrator, uses)
    if not narrator.mode.has_numbers:
        rivals = [use for use in shown if use.symbol == top.symbol]
    is_looped = any(top.symbol in dict(cycle.after) for cycle in cell.cycles)
    ending = say(others, "" if is_looped else _rivalry(narrator, rivals, top), narrator.place(i, j))
    ending += say(" holds ", strong(narrator.contents(cell.span)), ".")
    if len(uses) > len(shown) or len(examined) < len(cell.symbols):
        ending += say(more)
    text = join(BREAK, [*lines, *_cycles(narrator, cell), ending])
    return Beat(Size.CELL, text, _line_for(top, k), k, top)


def _by_split(
    narrator: Narrator,
    span: Span,
    uses: list[RuleApplied],
    splits: dict[int, bool],
    top: int | None,
) -> tuple[list[Text], str]:
    """A line for each way, and for each idle split if there is room; and a word on the rest."""
    (i, j), idle = span, [k for k, gives in splits.items() if not gives]
    lines = [
        (use.split or j, say(narrator.way(use, lit=bool(splits) or use.split in (top, None)), "."))
        for use in uses
    ]
    if len(lines) + len(idle) <= SHOWN_WAYS:
        lines, idle = [*lines, *((k, narrator.nothing_at(i, k, j)) for k in idle)], []
    untold = [k for k, gives in splits.items() if gives and all(k != use.split for use in uses)]
    rest = f"Nothing comes of k = {_numbered(narrator, i, idle, 'or')}. " if idle else ""
    rest += f"More comes of k = {_numbered(narrator, i, untold, 'and')}. " if untold else ""
    ordered = sorted(lines, key=lambda line: line[0])
    return [_at_split(narrator, span, k, line) for k, line in ordered], rest


def _numbered(narrator: Narrator, i: int, splits: list[int], last: str) -> str:
    return listed((narrator.k(i, k) for k in splits), MOST_SPLITS, last)


def _at_split(narrator: Narrator, span: Span, k: int, line: Text) -> Text:
    """Where there are several splits, a line begins with its own."""
    i, j = span
    return say(f"k = {narrator.k(i, k)}  ", line) if i < k < j and j - i > 2 else line


def _shown(
    narrator: Narrator, made: list[list[RuleApplied]], top: RuleApplied
) -> list[RuleApplied]:
    """The few ways that there is room for, in the order that they were tried."""
    placed = [(place, use) for ways in made for place, use in enumerate(ways)]

    def claim(n: int) -> tuple[bool, int]:
        place, use = placed[n]
        if not narrator.mode.has_numbers:  # a way for each symbol says more than two for one
            return use is not top, place
        return use is not top, use.symbol != top.symbol

    uses = [placed[n][1] for n in sorted(sorted(range(len(placed)), key=claim)[:SHOWN_WAYS])]
    return sorted(uses, key=lambda use: (use.split or use.end, not _is_word_rule(use)))


def _cycles(narrator: Narrator, cell: CellState) -> list[Text]:
    return [narrator.cycle(event, " ") for event in cell.cycles[:2]]


def _is_word_rule(use: RuleApplied) -> bool:
    return isinstance(use.children[0].symbol, Word)


def _word_lines(narrator: Narrator, uses: list[RuleApplied]) -> list[Text]:
    """A busy cell of one word: its word rules on one line, and its unary rules on the next."""
    words = [narrator.offer(use) for use in uses if _is_word_rule(use)]
    unary = [narrator.offer(use) for use in uses if not _is_word_rule(use)]
    return [say(join(";   ", offers), ".") for offers in (words, unary) if offers]


def _line_for(use: RuleApplied, split: int | None) -> str:
    """The line of pseudocode that stands for a whole cell."""
    if use.end == use.start + 1:
        return "word"
    if use.penalty:
        return "penalty"
    return "unary" if split is None else "update"


def _rivalry(narrator: Narrator, rivals: list[RuleApplied], top: RuleApplied) -> str:
    """How several ways to make one symbol are settled."""
    span, name = (top.start, top.end), top.symbol
    if len(rivals) == 1:
        return ""
    if not narrator.mode.has_numbers:
        return f"One way to make {name} is enough. "
    values = [narrator.numbers.inside(use.value, span) for use in rivals[:5]]
    if not narrator.mode.semiring.selective:
        terms = f": {' + '.join(values)}" if len(values) < 5 else ""
        return f"The ways to make {name} add up{terms}. "
    if sum(are_tied(use.value, top.value) for use in rivals) > 1:
        return f"A tie for {name}: it goes to the lowest split, then the earliest rule. "
    best = narrator.numbers.inside(top.value, span)
    if rivals[0] is not top and len(rivals) == 2 and rivals[0].split is not None:
        return f"{best} is better, so it replaces {values[0]}. "
    return f"The best way to make {name} is kept. "


def _levels(narrator: Narrator, cell: CellState) -> Text:
    write, sums = narrator.writer.number, []
    for symbol in leading(cell)[: 2 * SHOWN_WAYS]:
        terms = [write(cell, level[symbol]) for level in cell.levels.values() if symbol in level]
        working = f"{' + '.join(terms)} = " if 1 < len(terms) < 6 else ""
        total = strong(write(cell, cell.values[symbol]))
        sums.append(say(score("I", None, symbol), " = ", working, total))
    heading = say(narrator.place(*cell.span), ": a symbol's levels add up to its inside score.")
    return say(heading, BREAK, join(";   ", sums))


def _empty_beat(narrator: Narrator, cell: CellState, every: dict[int, bool]) -> Beat:
    (i, j), chart = cell.span, narrator.chart
    if begun := cell.prefixes:
        use = cell.ways(begun[0])[0]
        why = f"This begins {begun[0].rule}, so the cell notes it in italics for later."
        more = f" Also begun: {listed(begun[1:], 3)}" if begun[1:] else ""
        ways, rest = _by_split(narrator, cell.span, [use], every, use.split)
        lines = [*ways, say(rest, why, more), narrator.finished(i, j)]
        return Beat(Size.CELL, join(BREAK, lines), "word" if j == i + 1 else "rule", use.split, use)
    if j == i + 1:
        return Beat(Size.CELL, narrator.no_word_rule(i), "word")
    splits = sorted(range(i + 1, j), key=lambda k: not (chart[i, k].values and chart[k, j].values))
    lines = [
        _at_split(narrator, (i, j), k, narrator.nothing_at(i, k, j, bool(every) or k == splits[0]))
        for k in sorted(splits[:SHOWN_WAYS])
    ]
    others = "The other splits give nothing either. " if splits[SHOWN_WAYS:] else ""
    ending = say(others, narrator.place(i, j), " stays empty.")
    return Beat(Size.CELL, join(BREAK, [*lines, ending]), "split", splits[0])
