"""The script for a conversion to normal form: each new rule beside the rule it came from."""

from collections.abc import Collection, Iterable, Iterator
from itertools import groupby
from math import ceil

from cyk_core.grammar.model import Grammar, Rule, Sides, Word
from cyk_core.narration.conversion import outcome
from cyk_core.narration.rules import right_side
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Text, join, marked, say, strong, to_plain
from cyk_core.normal_form.conversion import PLANS, NormalForm
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.normal_form.working_grammar import Change
from cyk_core.player import stops
from cyk_core.player.asks import Ask
from cyk_core.player.script import NOTHING, Answer, Script, Step, caption
from cyk_core.player.stage_turns import StageTurns
from cyk_core.player.view import View
from cyk_core.practice.stage_marker import SHAPE
from cyk_core.prose import counted
from cyk_core.views.markup import Html, bold, joined, tag

MOST_RULES = 400  # in the grammar or in its normal form, for stepping
LISTED = 6
HALF_LINE = 30  # characters; rules as short as this stand two abreast


def is_steppable(form: NormalForm) -> bool:
    if max(len(form.original.rules), len(form.grammar.rules)) > MOST_RULES:
        return False  # and the stages need not be made
    return max(len(stage.grammar.rules) for stage in form.stages) <= MOST_RULES


def _runs(rules: Iterable[Rule]) -> list[list[Rule]]:
    """Each rule by itself, but a left side's neighbouring word rules together."""

    def run_of(rule: Rule) -> object:
        return rule.lhs if len(rule.rhs) == 1 and isinstance(rule.rhs[0], Word) else rule

    return [list(run) for _, run in groupby(rules, run_of)]


def _lines(
    rules: Iterable[Rule],
    grammar: Grammar,
    new: Collection[Sides] = (),
    gone: Collection[Sides] = (),
) -> list[Text]:
    """A line for each run of rules, with what is new and what is gone marked."""
    element = dict.fromkeys(gone, "del") | dict.fromkeys(new, "ins")
    lines = []
    for run in _runs(rules):
        left, rights = f"{run[0].lhs} → ", [right_side(rule, grammar, 6) for rule in run]
        marks = [element.get(rule.sides, "") for rule in run]
        if len(set(marks)) == 1:
            lines.append(marked(say(left, join(" | ", rights)), marks[0]))
        else:
            lines.append(say(left, join(" | ", map(marked, rights, marks))))
    return lines


class _Conversion:
    """The rows of the side-by-side table, as the changes pass over them."""

    def __init__(self, form: NormalForm) -> None:
        self.form, self.shown = form, form.stages[0].grammar
        self.definition = RECIPES[form.recipe].definition
        self.originals = [[], *_runs(form.original.rules)]  # row 0 is for rules with no origin
        self.row_of = {rule.sides: n for n, group in enumerate(self.originals) for rule in group}
        self.origin_row = dict(self.row_of)
        self.rows = [{rule.sides: rule for rule in group} for group in self.originals]
        self.heights = [1 if group else 0 for group in self.originals]
        self.found: dict[str, list[str]] = {}
        self.panes: dict[Ask, Html] = {}

    def cell(self, row: int, new: Collection[Sides] = (), gone: Iterable[Rule] = ()) -> Html:
        gone = [rule for rule in gone if self.row_of[rule.sides] == row]
        rules = [*gone, *self.rows[row].values()]
        lines = _lines(rules, self.shown, new, {rule.sides for rule in gone})
        boxes, halves = [], 0
        for line in lines:
            if len(to_plain(line)) <= HALF_LINE:
                boxes.append(tag("div", line))
                halves += 1
            else:
                boxes.append(tag("div", line, "is-wide"))
                halves += halves % 2 + 2
        self.heights[row] = max(self.heights[row], ceil(halves / 2))
        return tag("section", boxes or tag("p", "—", "cyk-none"), "cyk-abreast")

    def apply(self, step: Step, change: Change, stage: str) -> set[int]:
        touched = {self.row_of[rule.sides] for rule in change.removed}
        for rule in change.removed:
            del self.rows[self.row_of[rule.sides]][rule.sides]
        for rule, origin in change.added:
            if rule.sides not in self.rows[self.row_of.get(rule.sides, 0)]:
                self.row_of[rule.sides] = self.origin_row[origin.sides] if origin else 0
            self.rows[self.row_of[rule.sides]][rule.sides] = rule
            touched.add(self.row_of[rule.sides])
        new = {rule.sides for rule, _ in change.added}
        gone = [rule for rule in change.removed if rule.sides not in new]
        for row in sorted(touched):
            step.put[f"row{row}"] = self.cell(row)
            step.flash[f"row{row}"] = self.cell(row, new, gone)
            step.marks[f"row{row}"] = "here"
        step.marks |= {f"row{self.row_of[rule.sides]}": "here" for rule in change.because}
        self.found.setdefault(stage, []).extend(change.found)
        return touched

    def pane(self, step: Step) -> None:
        """The nullable set and the unit pairs, as far as they are known."""
        html = caption(bold("Chomsky normal form")) + tag("p", self.definition)
        for stage, title in ("empty", "Nullable"), ("unit", "Unit pairs"):
            if stage in self.found:
                chips = (tag("span", item, "cyk-chain") for item in self.found[stage])
                html += tag("p", [bold(f"{title}:"), " ", joined(" ", chips) or "none"])
        same = (ask for ask, old in self.panes.items() if old == html)
        step.ask = next(same, Ask("pane", number=len(self.panes)))
        self.panes[step.ask] = html

    def told(self, change: Change) -> Text:
        text = say(change.reason)
        added = tuple(rule for rule, _ in change.added)
        for verb, rules, mark in ("Removed", change.removed, "del"), ("Added", added, "ins"):
            if lines := _lines(rules, self.shown):
                more = f" and {len(lines) - LISTED} more" if lines[LISTED:] else ""
                shown = join(",\u2002", (marked(line, mark) for line in lines[:LISTED]))
                text += say(BREAK, strong(f"{verb}:"), " ", shown, more)
        return text

    def stage_steps(self, number: int) -> Iterator[Step]:
        """A step for each change of a stage, and one that sums them up."""
        stage, name, touched = self.form.stages[number], f"stage{number + 1}", set[int]()
        self.found.setdefault(stage.name, [])
        heading = say(strong(f"Stage {number + 1}: {stage.title}."))
        before = {sides for row in self.rows for sides in row}
        for count, change in enumerate(stage.changes, 1):
            step = Step(f"{name}.{count}", Size.RULE, say(heading, " ", self.told(change)), name)
            touched |= self.apply(step, change, stage.name)
            self.pane(step)
            yield step
        after = {rule.sides for rule in stage.grammar.rules}
        summary = f"{counted(len(before - after), 'rule')} removed and {len(after - before)} added."
        summary += f" The grammar now has {len(after)}."
        text = say(heading, BREAK, summary if stage.changes else PLANS[stage.name].if_idle)
        step = Step(name, Size.ALL, text, name)
        step.flash = {f"row{row}": self.cell(row, after - before) for row in touched}
        step.marks = {f"row{row}": "here" for row in sorted(touched)}
        self.pane(step)
        yield step

    def board(self, with_new_row: bool) -> Html:
        head = (tag("th", name, scope="col") for name in ("Original", "Converted so far"))
        rows = []
        for row, group in enumerate(self.originals):
            written = _lines(group, self.form.original) or tag("i", "new")
            original = tag("th", written, scope="row")
            height = f"--lines:{1.35 * self.heights[row] + 0.3:.2f}em"
            rows.append(tag("tr", original + tag("td", data_slot=f"row{row}"), style=height))
        body = tag("tbody", rows if with_new_row else rows[1:])
        return tag("table", tag("thead", tag("tr", head)) + body, "cyk-list cyk-conversion")


def normal_form_script(form: NormalForm, view: View) -> Script:
    work = _Conversion(form)
    first = {f"row{row}": work.cell(row) for row in range(len(work.rows))}
    idea = ["CYK joins two parts at a time, so it wants rules of just two shapes.", work.definition]
    steps = [Step("start", Size.ALL, stops.opening(view, idea), put=first, ask=Ask("start"))]
    steps += [step for number in range(len(form.stages)) for step in work.stage_steps(number)]
    steps.append(
        Step("end", Size.ALL, join(BREAK, [outcome(form), *form.notes]), ask=steps[-1].ask)
    )
    stops.close(steps[-1], view)
    work.panes[Ask("start")] = stops.opening_pane(view, idea) or work.panes[steps[1].ask]
    work.panes[Ask("method")] = caption(bold("Chomsky normal form")) + tag("p", work.definition)
    work.panes[Ask("method")] += tag("p", f"{SHAPE} A new symbol can have any name.")
    turns = StageTurns(form)
    notes = stops.attach(steps, view, turns)
    return Script(
        work.board(with_new_row=any("row0" in step.flash for step in steps)),
        steps,
        [[(f"stage{n}", f"{n}. {stage.title}") for n, stage in enumerate(form.stages, 1)]],
        {"cell": (Size.CELL, "stage"), "rule": (Size.RULE, "rule")},
        lambda ask: Answer(work.panes.get(ask, NOTHING)),
        title="Chomsky normal form",
        notes=notes,
        form=turns.form(),
        holds=view.is_exercise,
        can_ask=turns.turn,
    )
