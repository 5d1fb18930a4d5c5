"""Charts, trees and slides as LaTeX that compiles with pdfLaTeX, XeLaTeX or LuaLaTeX."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from cyk_core.parsing.trees import Tree
from cyk_core.teaching.story import Size
from cyk_core.views.frames import NOT_YET, step_frame, triangle
from cyk_core.views.player.script import Script, cell_slot
from cyk_core.views.tables import rows_of, top_lines

if TYPE_CHECKING:
    import pandas as pd

CELL_LINES = 6
MATHS = {
    "→": "rightarrow",
    "ε": "varepsilon",
    "λ": "lambda",
    "×": "times",
    "÷": "div",
    "·": "cdot",
    "∅": "emptyset",
    "∞": "infty",
    "⚑": "dagger",
}
SPECIAL = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]-*,"},  # kept from options, ligatures and forest's syntax
    **{c: f"$\\{name}$" for c, name in MATHS.items()},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}"},
    **{"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "−": "$-$", "…": r"\dots{}"},
    **{"“": "{``}", "”": "{''}", "’": "{'}", "\n": " "},
}
PREAMBLE = r"""\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}\usepackage{lmodern,textcomp}
  \newcommand{\otherscript}[2]{\texttt{U+#1}} % to see these letters, use XeLaTeX or LuaLaTeX
\else
  \usepackage{fontspec} % and choose a font that has them, with \setmainfont and \setsansfont
  \newcommand{\otherscript}[2]{#2}
\fi
\usepackage{adjustbox,colortbl,hhline,forest}
\definecolor{here}{HTML}{9A4A06}\definecolor{left}{HTML}{1A4FD0}
\definecolor{right}{HTML}{046C4E}\definecolor{parent}{HTML}{7526C9}
"""
CAPTION = r"\begin{minipage}[t][0.26\textheight]{\linewidth}"
ROLES = ("here", "left", "right", "parent")
TAGS = {
    "<br>": "\\\\{}\n",
    "<b>": r"\textbf{",
    "<sub>": r"\textsubscript{",
    "<sup>": r"\textsuperscript{",
}
TAGS |= {f'<span class="t-{role}">': rf"\textcolor{{{role}}}{{" for role in ROLES}
NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def escape(text: str) -> str:
    def one(c: str) -> str:
        if c in SPECIAL:
            return SPECIAL[c]
        latin = " " <= c <= "~" or ("\xa1" <= c <= "\u017e" and c not in NOT_IN_T1)
        return c if latin else rf"\otherscript{{{ord(c):04X}}}{{{c if c.isprintable() else ''}}}"

    return "".join(map(one, text))


def document(*parts: str) -> str:
    body = (rf"\begin{{center}}{_fitted(part, 0.9)}\end{{center}}" for part in parts)
    setup = r"\usepackage[margin=2cm]{geometry}\pagestyle{empty}"
    return _file("{article}", setup, "\n\n\\bigskip\n".join(body))


def _file(kind: str, setup: str, body: str) -> str:
    head = f"\\documentclass{kind}\n{PREAMBLE}{setup}\n"
    return f"{head}\\begin{{document}}\n{body}\n\\end{{document}}\n"


def _fitted(body: str, height: float) -> str:
    size = rf"max width=\linewidth, max totalheight={height}\textheight"
    return f"\n\\begin{{adjustbox}}{{{size}}}\n{body}\n\\end{{adjustbox}}\n"


def chart(
    frame: "pd.DataFrame",
    roles: Mapping[tuple[int, int], str] = {},
    room: "pd.DataFrame | None" = None,
) -> str:
    """A boxed triangle. `roles` colours cells by row and column, and `room` sets their sizes."""
    heading, *rows = rows_of(frame)
    spare = rows_of(room)[1:] if room is not None else None
    lines = [
        rf"\begin{{tabular}}{{r{'c' * (len(heading) - 1)}}}",
        " & ".join(rf"\textbf{{{escape(h)}}}" for h in heading) + r" \\",
    ]
    used = [[n for n, cell in enumerate(row) if n and cell] for row in rows]
    for r, row in enumerate([*rows, []]):
        if edge := [n for columns in used[max(0, r - 1) : r + 1] for n in columns]:
            rule = "".join("-" if n in edge else "~" for n in range(len(heading)))
            lines.append(rf"\hhline{{{rule}}}")
        cells = list(row[:1])
        for c, text in enumerate(row[1:], 1):
            body = _stack("" if text == NOT_YET else text)
            if spare:
                body = rf"\rlap{{{body}}}\phantom{{{_stack(spare[r][c])}}}"
            colour = rf"\cellcolor{{{roles[r, c - 1]}!18}}" if (r, c - 1) in roles else ""
            rule = "|l|" if text and c == used[r][0] else "l|"
            cells.append(rf"\multicolumn{{1}}{{{rule}}}{{{colour}{body}}}" if text else "")
        lines += [" & ".join(cells) + r" \\"] if row else []
    return "\n".join([*lines, r"\end{tabular}"])


def _stack(text: str) -> str:
    lines = r"\\{}".join(escape(line) for line in top_lines(text, CELL_LINES))
    return rf"\begin{{tabular}}[t]{{@{{}}l@{{}}}}\rule{{0pt}}{{2.6ex}}{lines}\end{{tabular}}"


def forest(tree: Tree) -> str:
    def leaf(word: str) -> str:
        return rf"[{{\textit{{{escape(word)}}}}}, tier=words]"

    def node(part: Tree, children: list[str]) -> str:
        pairs = zip(part.children, children, strict=True)
        inner = " ".join(leaf(text) if isinstance(child, str) else text for child, text in pairs)
        return f"[{{{escape(part.label)}}} {inner or leaf('ε')}]"

    style = "for tree={parent anchor=south, child anchor=north}"
    return f"\\begin{{forest}}\n{style}\n{tree.fold(node)}\n\\end{{forest}}"


def slides(
    script: Script, tokens: Sequence[str], layout: str, size: Size, tree: Tree | None
) -> str:
    """A Beamer slide for each step, and the best tree at the end."""
    slots = triangle(tokens, layout, cell_slot).to_numpy()
    room = step_frame(tokens, layout, script.cells_at("end"), "\n")
    total = sum(size in step.sizes for step in script.steps)
    cells: dict[tuple[int, int], str] = {}
    frames: list[tuple[str, str]] = []
    for step in script.steps:
        cells |= step.cells
        if size in step.sizes:
            marks = (
                (r, c, step.marks.get(slot))
                for r, row in enumerate(slots)
                for c, slot in enumerate(row)
            )
            roles = {(r, c): role for r, c, role in marks if role is not None and role in ROLES}
            table = _fitted(chart(step_frame(tokens, layout, cells, "\n"), roles, room), 0.56)
            text = rf"{CAPTION}\footnotesize {_from_html(step.text)}\end{{minipage}}"
            frames.append((f"Step {len(frames) + 1} of {total}", f"{table}\\par\\medskip\n{text}"))
    frames += [("The best tree", _fitted(forest(tree), 0.8))] if tree else []
    body = "\n".join(
        f"\\begin{{frame}}{{{title}}}\\centering{content}\n\\end{{frame}}"
        for title, content in frames
    )
    return _file("[aspectratio=169]{beamer}", r"\setbeamertemplate{navigation symbols}{}", body)


def _from_html(text: str) -> str:
    """The narration's few tags. A user's < is already &lt; here, so it is never taken for one."""
    parts = re.split(r"(<[^>]*>)", text)
    return "".join(
        TAGS.get(part, "}") if n % 2 else escape(html.unescape(part))
        for n, part in enumerate(parts)
    )
