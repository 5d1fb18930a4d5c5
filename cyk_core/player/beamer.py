"""A trace as Beamer slides: the grammar, each step, note and answer, and the best tree."""

from collections.abc import Iterator
from itertools import groupby

from cyk_core.grammar.model import Grammar
from cyk_core.narration.rules import right_side
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Text, join, say, strong, to_plain
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.workings import Workings
from cyk_core.player.script import Script, Step
from cyk_core.player.view import View
from cyk_core.views import latex
from cyk_core.views.frames import cells_frame, named_frame

MOST_RULES = 60  # a larger grammar gets no slide
LONGEST = 2_000  # characters of a note; TeX cannot measure a much longer one


def slides(script: Script, result: Result, view: View, size: Size) -> str:
    frames = list(_steps(script, workings_of(result), view, size))
    if 0 < len(result.grammar.rules) <= MOST_RULES:
        frames.insert(0, ("The grammar", latex.fitted(_rules(result.grammar), 0.8)))
    if result.best:
        tree = latex.forest(result.best, view.tree_scale(result.grammar))
        frames.append(("The best tree", latex.fitted(tree, 0.8)))
    if script.steps[-1].try_this:
        frames.append(("Try this", _caption(say(script.steps[-1].try_this), 0.8)))
    body = "\n".join(
        f"\\begin{{frame}}{{{title}}}\\centering{content}\n\\end{{frame}}"
        for title, content in frames
    )
    setup = r"\setbeamertemplate{navigation symbols}{}"
    if view.title:
        foot = rf"\quad\textcolor{{gray}}{{{latex.escape(view.title[:100])}}}\vspace{{1ex}}"
        setup += rf"\setbeamertemplate{{footline}}{{{foot}}}"
    return latex.file("[aspectratio=169]{beamer}", setup, body)


def _rules(grammar: Grammar) -> str:
    rows = []
    for lhs, rules in groupby(grammar.rules, lambda rule: rule.lhs):
        sides = (latex.from_text(right_side(rule, grammar)) for rule in rules)
        rights = latex.escape(" | ").join(rf"\mbox{{{side}}}" for side in sides)
        rows.append(rf"{latex.escape(f'{lhs} →')} & {rights} \\")
    return "\n".join([r"\begin{tabular}{r@{ }p{0.75\linewidth}}", *rows, r"\end{tabular}"])


def _steps(script: Script, work: Workings, view: View, size: Size) -> Iterator[tuple[str, str]]:
    """Titles and slides. Every slide leaves each cell the room that it ends with."""
    chart, end = (ChartState(work.task, work.mode, es) for es in ((), script.events_to("end")))
    writer, cells = view.writer(chart), cells_frame(chart, view.layout)
    room = named_frame(end, view.layout, writer)
    number, total = 0, sum(size in step.sizes for step in script.steps)
    for step in script.steps:
        chart.apply(step.events)
        if size in step.sizes:
            number += 1
            table = latex.chart(
                named_frame(chart, view.layout, writer), step.roles(cells), room, named=True
            )
            for kind, text in _words(step):
                body = f"{latex.fitted(table, 0.56)}\\par\\medskip\n{_caption(text, 0.26)}"
                yield f"Step {number} of {total}{kind}", body


def _words(step: Step) -> Iterator[tuple[str, Text]]:
    """What is said over one state of the chart, a slide at a time."""
    if not step.is_question:
        yield "", step.text
        notes = (join(BREAK, filter(None, [it.text, it.explanation])) for it in step.said)
        yield from ((": a note", note) for note in notes if to_plain(note))
        return
    (asked,) = step.said
    choices = [f"({number}) {choice}" for number, choice in enumerate(asked.choices, 1)]
    yield ": a question", join(BREAK, [step.text, *choices])
    answer = step.turn.answer() if step.turn else asked.answer
    yield ": the answer", say(step.text, BREAK, strong(answer), BREAK, asked.explanation)


def _caption(text: Text, height: float) -> str:
    """Always of one height, so that the chart stays still. A longer text is set smaller."""
    if len(to_plain(text)) > LONGEST:
        text = say(to_plain(text)[:LONGEST], "…")
    lines = rf"\begin{{minipage}}{{\linewidth}}\footnotesize\leavevmode {latex.from_text(text)}"
    box = latex.fitted(lines + r"\end{minipage}", height)
    return rf"\begin{{minipage}}[t][{height}\textheight]{{\linewidth}}{box}\end{{minipage}}"
