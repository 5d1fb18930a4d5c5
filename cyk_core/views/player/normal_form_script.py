"""The script for a conversion to normal form: each new rule beside the rule it came from."""

from collections.abc import Collection, Iterable
from html import escape
from itertools import groupby

from cyk_core.grammar.model import Grammar, Rule, Sides, Word
from cyk_core.grammar.normal_form import DEFINITION, PLANS, NormalForm
from cyk_core.grammar.normal_form.workbench import Change
from cyk_core.prose import counted
from cyk_core.teaching.story import Size
from cyk_core.views.player import stops
from cyk_core.views.player.chart_script import View
from cyk_core.views.player.script import Answer, Script, Step, caption
from cyk_core.weights import show

MOST_RULES = 400  # in the grammar or in its normal form, for stepping
LISTED = 6


def is_steppable(form: NormalForm) -> bool:
    return max(len(stage.grammar.rules) for stage in form.stages) <= MOST_RULES


def _is_word_rule(rule: Rule) -> bool:
    return len(rule.rhs) == 1 and isinstance(rule.rhs[0], Word)


def _lines(
    rules: Iterable[Rule],
    grammar: Grammar,
    new: Collection[Sides] = (),
    gone: Collection[Sides] = (),
) -> list[str]:
    """A line for each rule, but one line for a run of word rules."""
    lines = []
    for (lhs, _), group in groupby(rules, lambda r: (r.lhs, _is_word_rule(r) or r)):
        rights = []
        for rule in group:
            right = escape(str(rule).removeprefix(f"{lhs} → "))
            if grammar.weighted:
                right += (
                    f" <small>{show(rule.weight.cost if grammar.costs else rule.weight, 6)}</small>"
                )
            tag = "ins" if rule.sides in new else "del" if rule.sides in gone else "span"
            rights.append((tag, right))
        if len({tag for tag, _ in rights}) == 1:
            tag = rights[0][0]
            lines.append(
                f"<{tag}>{escape(lhs)} → {' | '.join(right for _, right in rights)}</{tag}>"
            )
        else:
            lines.append(
                f"{escape(lhs)} → " + " | ".join(f"<{tag}>{right}</{tag}>" for tag, right in rights)
            )
    return lines


class _Conversion:
    """The rows of the side-by-side table, as the changes pass over them."""

    def __init__(self, form: NormalForm) -> None:
        self.form, self.shown = form, form.stages[0].grammar
        runs = groupby(form.original.rules, lambda r: (r.lhs, _is_word_rule(r) or r))
        self.originals = [
            [],
            *(list(group) for _, group in runs),
        ]  # row 0 is for rules with no origin
        self.row_of = {rule.sides: n for n, group in enumerate(self.originals) for rule in group}
        self.origin_row = dict(self.row_of)
        self.rows = [{rule.sides: rule for rule in group} for group in self.originals]
        self.heights = [len(group) and 1 for group in self.originals]
        self.found: dict[int, list[str]] = {}
        self.panes: dict[str, str] = {}

    def cell(self, row: int, new: Collection[Sides] = (), gone: Iterable[Rule] = ()) -> str:
        gone = [rule for rule in gone if self.row_of[rule.sides] == row]
        lines = _lines(
            [*gone, *self.rows[row].values()], self.shown, new, {rule.sides for rule in gone}
        )
        self.heights[row] = max(self.heights[row], len(lines))
        return "".join(f"<div>{line}</div>" for line in lines) or '<div class="cyk-none">—</div>'

    def apply(self, step: Step, change: Change, stage: int) -> set[int]:
        touched = {self.row_of[rule.sides] for rule in change.removed}
        for rule in change.removed:
            del self.rows[self.row_of[rule.sides]][rule.sides]
        for rule, origin in change.added:
            if rule.sides not in self.rows[self.row_of.get(rule.sides, 0)]:
                self.row_of[rule.sides] = self.origin_row[origin.sides] if origin else 0
            self.rows[self.row_of[rule.sides]][rule.sides] = rule
            touched.add(self.row_of[rule.sides])
        new = {rule.sides for rule, _ in change.added}
        for row in sorted(touched):
            step.put[f"row{row}"] = self.cell(row)
            step.flash[f"row{row}"] = self.cell(
                row, new, (r for r in change.removed if r.sides not in new)
            )
            step.marks[f"row{row}"] = "here"
        self.found.setdefault(stage, []).extend(change.found)
        return touched

    def pane(self, step: Step) -> None:
        """The nullable set and the unit pairs, as far as they are known."""
        html = caption("<b>Chomsky normal form</b>") + f"<p>{escape(DEFINITION)}</p>"
        for stage, title in (3, "Nullable"), (4, "Unit pairs"):
            if stage in self.found:
                chips = " ".join(
                    f'<span class="cyk-chain">{escape(item)}</span>' for item in self.found[stage]
                )
                html += f"<p><b>{title}:</b> {chips or 'none'}</p>"
        step.ask = next(
            (ask for ask, old in self.panes.items() if old == html), f"found:{len(self.panes)}"
        )
        self.panes[step.ask] = html

    def told(self, change: Change) -> str:
        text = escape(change.reason)
        for verb, rules, tag in (
            ("Removed", change.removed, "del"),
            ("Added", [r for r, _ in change.added], "ins"),
        ):
            if lines := _lines(rules, self.shown):
                more = f" and {len(lines) - LISTED} more" if lines[LISTED:] else ""
                text += (
                    f" <br><b>{verb}:</b> "
                    + ",&ensp;".join(f"<{tag}>{line}</{tag}>" for line in lines[:LISTED])
                    + more
                )
        return text


def normal_form_script(form: NormalForm, view: View) -> Script:
    work = _Conversion(form)
    first = {f"row{row}": work.cell(row) for row in range(len(work.rows))}
    text = f"CYK joins two parts at a time, so it wants rules of just two shapes. <br>{escape(DEFINITION)}"
    steps = [Step("start", Size.ALL, text, put=first, ask="start")]
    for number, (stage, plan) in enumerate(zip(form.stages, PLANS, strict=False)):
        name, touched = f"stage{number + 1}", set[int]()
        work.found.setdefault(number, [])
        before = {sides for row in work.rows for sides in row}
        for count, change in enumerate(stage.changes, 1):
            steps.append(Step(f"{name}.{count}", Size.RULE, work.told(change), name))
            touched |= work.apply(steps[-1], change, number)
            work.pane(steps[-1])
        after = {rule.sides for rule in stage.grammar.rules}
        summary = f"{counted(len(before - after), 'rule')} removed and {len(after - before):,} added; the grammar now has {len(after):,}."
        text = f"<b>Stage {number + 1}: {stage.title}.</b> <br>{summary if stage.changes else plan.if_idle}"
        steps.append(Step(name, Size.ALL, text, name))
        steps[-1].flash = {f"row{row}": work.cell(row, after - before) for row in touched}
        steps[-1].marks = {f"row{row}": "here" for row in sorted(touched)}
        work.pane(steps[-1])
    kept = (
        "The language is the same, and so is each sentence's total."
        if form.grammar.weighted
        else "The language is the same."
    )
    text = f"<b>Done: {counted(len(form.grammar.rules), 'rule')} in Chomsky normal form.</b> {kept}"
    text += "".join(
        f" <br>{escape(line)}"
        for line in (*form.notes, *([f"Now try this. {view.try_this}"] if view.try_this else []))
    )
    steps.append(Step("end", Size.ALL, text, ask=steps[-1].ask))
    work.panes["start"] = stops.introduction(view.goal, view.try_this) or work.panes[steps[1].ask]
    rows = "".join(
        f'<tr style="--lines:{1.35 * height + 0.3:.2f}em"><th scope="row">{"".join(_lines(group, form.original)) or "<i>new</i>"}</th>'
        f'<td data-slot="row{row}"></td></tr>'
        for row, (group, height) in enumerate(zip(work.originals, work.heights, strict=True))
        if group or any("row0" in step.flash for step in steps)
    )
    head = '<thead><tr><th scope="col">Original</th><th scope="col">Normal form</th></tr></thead>'
    return Script(
        f'<table class="cyk-list cyk-conversion">{head}<tbody>{rows}</tbody></table>',
        steps,
        [[(f"stage{n}", f"{n}. {stage.title}") for n, stage in enumerate(form.stages, 1)]],
        {"cell": (Size.CELL, "stage"), "rule": (Size.RULE, "rule")},
        lambda ask: Answer(work.panes.get(ask, "")),
        title="Chomsky normal form",
        notes=stops.attach(steps, view.stops),
    )
