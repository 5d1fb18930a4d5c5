"""Exercises to print: a page each, blank or with the answers."""

from collections.abc import Sequence
from html import escape

from cyk_core.parsing.table import Span
from cyk_core.teaching.exercises import INSTRUCTIONS, Exercise
from cyk_core.teaching.figures import Figures
from cyk_core.teaching.narration import verdict
from cyk_core.teaching.numbering import Numbering
from cyk_core.teaching.text import to_html
from cyk_core.views.frames import EMPTY, triangle

STYLE = """
body { max-width: 46em; margin: 1.5em auto; font: 12pt/1.4 system-ui, sans-serif; color: #000; background: #fff; }
section + section { margin-top: 4em; break-before: page; }
h1 { display: flex; justify-content: space-between; font-size: 16pt; }
h1 small { font-weight: 400; }
pre { padding: 0.6em 1em; border: 1px solid #999; white-space: pre-wrap; }
table { width: 100%; table-layout: fixed; border-collapse: collapse; }
th:first-child { width: 2em; font-weight: 400; }
td.cell { height: 5.2em; padding: 0.2em 0.4em; border: 1px solid #000; vertical-align: top; font-size: 10.5pt; overflow-wrap: anywhere; }
td small { display: block; color: #555; }
@media print { body { margin: 0; } section + section { margin-top: 0; } }
"""


def worksheet(exercises: Sequence[Exercise], answers: bool, layout: str = "fenceposts") -> str:
    title = "CYK answer key" if answers else "CYK worksheet"
    pages = "\n".join(
        _page(exercise, f"{title} {number}" if len(exercises) > 1 else title, answers, layout)
        for number, exercise in enumerate(exercises, 1)
    )
    head = f'<meta charset="utf-8"><title>{title}</title><style>{STYLE}</style>'
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body><main>\n{pages}\n</main></body></html>\n'


def _page(exercise: Exercise, title: str, answers: bool, layout: str) -> str:
    result, name = exercise.solve(), Numbering(layout).cell
    figures = Figures.of(result._table(result.mode))

    def cell(span: Span) -> str:
        entries = (escape(f"{s} {figures.plain(value)}") for s, value in result.chart[span].items())
        return f'<td class="cell"><small>{name(*span)}</small>{("<br>".join(entries) or EMPTY) * answers}</td>'

    frame = triangle(exercise.tokens, layout, cell)
    words = "".join(f'<th scope="col">{escape(word)}</th>' for word in exercise.tokens)
    rows = [
        f'<tr><th scope="row">{label}</th>{"".join(c or "<td></td>" for c in row)}</tr>'
        for label, *row in frame.itertuples()
    ]
    rows.insert(
        len(rows) if layout == "pyramid" else 0, f"<tr><td style='width:2em'></td>{words}</tr>"
    )
    question = "Is the sentence accepted, and how does the chart show it?"
    ending = to_html(verdict(result, figures, [result.mode])) if answers else question
    return (
        f"<section><h1>{title} <small>{escape(exercise.code)}</small></h1>"
        f"{'' if answers else '<p>Name: ' + '_' * 36 + '</p>'}<pre>{escape(exercise.grammar.to_text())}</pre>"
        f"<p>The start symbol is {escape(exercise.grammar.start)}, and the sentence is "
        f"<b>{escape(' '.join(exercise.tokens))}</b>. {INSTRUCTIONS[exercise.kind]}</p>"
        f'<table><col style="width:2em">{"".join(rows)}</table><p>{ending}</p></section>'
    )
