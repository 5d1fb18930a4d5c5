"""The student's turns in a chart: what is asked, what is lit, and the form to answer in."""

from collections.abc import Sequence

from cyk_core.lesson_files.step_ids import CELL
from cyk_core.narration.inside import Narrator
from cyk_core.narration.numbers import noun_for
from cyk_core.narration.text import Text, say
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.table import Span
from cyk_core.player.asks import Ask
from cyk_core.player.cells import Painter
from cyk_core.player.inside_steps import word_marks
from cyk_core.player.script import Step, Turn, cell_slot
from cyk_core.player.stops import Turns
from cyk_core.player.view import View
from cyk_core.practice.answers import LONGEST
from cyk_core.practice.chart_marker import ChartMarker
from cyk_core.practice.marking import HINTS, Marker
from cyk_core.practice.outside_marker import FORMULA, OutsideMarker
from cyk_core.prose import listed
from cyk_core.views.markup import Html, bold, markup, tag
from cyk_core.weights import show

DOWN, WORD = 1, 2  # the cells that have a method of their own
MOST_KEYS = 30  # with more symbols than this, they are typed
PLAIN_FIELD = {
    "maxlength": LONGEST,
    "spellcheck": "false",
    **dict.fromkeys(("autocapitalize", "autocomplete", "autocorrect"), "off"),
}
PAIRING = (
    "Take each split in turn. Pair a symbol of its left part with one of its right part, and "
    "look for a rule with that right side."
)
LOOKING_UP = "Find every rule whose right side is this word. Its left side goes in the cell"
COMBINING = {
    "recognize": "The left side of each such rule goes in the cell.",
    "count": "Multiply the two parts' counts. If a symbol is made in several ways, add them up.",
    "best": "Multiply the numbers of the rule and the two parts. Keep each symbol's largest.",
    "inside": "Multiply the numbers of the rule and the two parts. Add up each symbol's ways.",
}
ADDING = "Add the numbers of the rule and the two parts. Keep each symbol's best."


class ChartTurns(Turns):
    def __init__(self, result: Result, painter: Painter, view: View) -> None:
        self.result, self.narrator, self.view = result, painter.narrator, view
        if painter.writer.numbers.mode is not self.narrator.mode:  # its cells show no numbers
            self.result = Result(workings_of(result).task, "recognize")
        self.has_numbers = painter.writer.numbers.mode.has_numbers

    def lead_up(self, step: Step) -> Step:
        """All the splits look alike, since which of them give anything is part of the answer."""
        question = super().lead_up(step)
        if not (found := place_of(step)):
            return question
        (i, j), is_down = found
        question.marks = word_marks((i, j), "here")
        if not self.view.is_exercise and (is_down or step.badges or j - i == 2):
            cells = {slot: mark for slot, mark in step.marks.items() if slot.startswith("c")}
            question.marks |= {slot: mark.removeprefix("idle-") for slot, mark in cells.items()}
            question.badges = step.badges
        question.marks[cell_slot((i, j))] = "asked"
        question.line = "down" if is_down else "cell"
        question.values = {line: value for line, value in step.values.items() if line != "split"}
        question.ask = Ask("method", number=DOWN if is_down else WORD if j - i == 1 else None)
        return question

    def turn(self, step: Step) -> tuple[Text, Turn] | None:
        if not (found := place_of(step)):
            return None
        span, is_down = found
        turn = Turn(
            lambda text: self._marker(is_down).mark_one(span, text),
            lambda level: self._hint(span, is_down, level),
            lambda: ", ".join(self._marker(is_down).solution(span)) or "∅",
        )
        return self._question(self.narrator.place(*span), is_down), turn

    def _hint(self, span: Span, is_down: bool, level: int) -> str:
        """That a cell is empty is its whole answer, so only the last hint says so."""
        marker = self._marker(is_down)
        if is_down or level >= HINTS or marker.truth(span):
            return marker.hint(span, level)
        if level > 1:
            return "If no rule fits, the answer is ∅."
        (i, j), name = span, self.narrator.naming.cell
        pairs = listed((f"{name(i, k)} + {name(k, j)}" for k in range(i + 1, j)), 4)
        return f"Look at {pairs}." if pairs else "Look up the word."

    def _marker(self, is_down: bool) -> Marker:
        kind = OutsideMarker if is_down else ChartMarker
        return kind(self.result, self.narrator.naming)

    def _question(self, place: Text, is_down: bool) -> Text:
        if is_down:
            return say("Give each entry of ", place, " its outside score.")
        if not self.has_numbers:
            return say("Which nonterminals cover ", place, "?")
        return say("What goes in ", place, f"? Give each symbol with its {_noun(self.narrator)}.")

    def form(self) -> Html:
        symbols = self.result.grammar.nonterminals
        number = "2*3" if self.result.mode == "count" else "0.5*0.2"
        number = "1+3+4" if self.narrator.numbers.scale.adds else number
        example = f"As in: {symbols[0]} {number}" if self.has_numbers else "Tap or type symbols"
        return answer_form(symbol_keys(symbols, self.has_numbers), example)


def place_of(step: Step) -> tuple[Span, bool] | None:
    """The cell that a step finishes, and whether that is on the way down."""
    found = CELL.fullmatch(step.id)
    return ((int(found[2]), int(found[3])), bool(found[1])) if found else None


def _noun(narrator: Narrator) -> str:
    if not narrator.mode.uses_weights:
        return "number of trees"
    if narrator.mode.semiring.selective:
        return f"best {noun_for(narrator.task)}"
    return "inside score"


def method(narrator: Narrator, has_numbers: bool, kind: int | None) -> Html:
    """For the side pane, while a question is asked."""
    mode, task = narrator.chart.mode if has_numbers else "recognize", narrator.task
    if kind == DOWN:
        lines = [f"{FORMULA} Add up what they give."]
    elif kind == WORD:
        number = f"the rule's {noun_for(task)}" if narrator.mode.uses_weights else "1 tree"
        lines = [f"{LOOKING_UP}, with {number}." if has_numbers else f"{LOOKING_UP}."]
    else:
        lines = [f"{PAIRING} {ADDING if narrator.numbers.scale.adds else COMBINING.get(mode, '')}"]
    if task.flags and task.flags.symbols and not kind:
        flagged, ratio = listed(sorted(task.flags.symbols), 6), show(task.flags.ratio)
        lines.append(f"Flagged: {flagged}. Multiply by the ratio, {ratio}, for each flag inside.")
    if task.max_chain is not None:
        lines.append("Then follow the unary rules, up to the bound, and add up a symbol's levels.")
    elif any(rule.is_unary for rule in task.grammar.rules):
        lines.append("Then apply the unary rules, inside the cell.")
    if has_numbers:
        lines.append("Type each symbol and then its number. You may leave the arithmetic in.")
    return tag("p", bold("How to work it out"), "cyk-caption") + markup(tag("p", x) for x in lines)


def symbol_keys(symbols: Sequence[str], has_numbers: bool) -> Html:
    """Buttons that put a symbol in the field. With no numbers, a second tap takes it out."""
    how = "numbers" if has_numbers else "toggles"
    shown = symbols if len(symbols) <= MOST_KEYS else ()
    empty = tag("button", "∅", data_key="-", data_how="replaces", aria_label="Empty", title="Empty")
    return markup(tag("button", symbol, data_key=symbol, data_how=how) for symbol in shown) + empty


def answer_form(keys: Html, example: str) -> Html:
    field = tag(
        "input", "", "", type="text", aria_label="Your answer", placeholder=example, **PLAIN_FIELD
    )
    check = tag("button", "Check", "is-primary", data_do="check")
    hint = tag("button", "Hint", data_do="hint")
    return (tag("div", keys, "cyk-keys") if keys else Html()) + field + check + hint
