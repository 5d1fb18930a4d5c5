"""Charts and trees as LaTeX that compiles with pdfLaTeX, XeLaTeX or LuaLaTeX."""

import unicodedata
from collections.abc import Mapping
from itertools import count
from typing import TYPE_CHECKING

from cyk_core.narration.cells import NOT_YET
from cyk_core.narration.text import ROLES, Run, Text
from cyk_core.narration.trees import derivation_lines, weighed_label
from cyk_core.parsing.trees import Tree
from cyk_core.scales import Scale
from cyk_core.views.tables import rows_of, top_lines

if TYPE_CHECKING:
    import pandas as pd

CELL_LINES = 6
MATHS = {
    "→": "rightarrow",
    "⇒": "Rightarrow",
    "ε": "varepsilon",
    "λ": "lambda",
    "×": "times",
    "÷": "div",
    "·": "cdot",
    "∅": "emptyset",
    "∞": "infty",
    "⚑": "dagger",
    **{"≥": "geq", "≤": "leq", "≠": "neq", "≈": "approx", "∈": "in", "∉": "notin", "∑": "sum"},
}
# A Greek letter that stands alone is mathematics, and needs no font of its own.
GREEK = {letter: unicodedata.name(letter).split()[-1].lower() for letter in "αβγδθμπρστφω"} | {
    letter: unicodedata.name(letter).split()[-1].capitalize() for letter in "ΓΔΠΣΩ"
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
COMMANDS = {
    **{role: rf"\textcolor{{{role}}}" for role in ROLES},
    **{"strong": r"\textbf", "sub": r"\textsubscript", "sup": r"\textsuperscript"},
    "marked": r"\underline",
    **{"small": r"\textcolor{gray}", "ins": r"\textcolor{right}", "del": r"\textcolor{red}"},
}
NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def escape(text: str) -> str:
    def one(place: int, c: str) -> str:
        beside = text[max(0, place - 1) : place] + text[place + 1 : place + 2] if c in GREEK else ""
        if c in GREEK and not any("\u0370" <= other <= "\u03ff" for other in beside):
            return f"$\\{GREEK[c]}$"
        if c in SPECIAL:
            return SPECIAL[c]
        latin = " " <= c <= "~" or ("\xa1" <= c <= "\u017e" and c not in NOT_IN_T1)
        return c if latin else rf"\otherscript{{{ord(c):04X}}}{{{c if c.isprintable() else ''}}}"

    return "".join(map(one, count(), text))


def from_text(text: Text) -> str:
    """Narration, with its colours and its line breaks."""

    def written(run: Run) -> str:
        body = "\\\\{}\n".join(map(escape, run.text.split("\n")))
        for role in run.role.split():
            body = f"{COMMANDS[role]}{{{body}}}"
        return body

    return "".join(map(written, text))


def document(*parts: str) -> str:
    return article("\n\n\\bigskip\n".join(map(centred, parts)))


def centred(part: str) -> str:
    return rf"\begin{{center}}{fitted(part, 0.9)}\end{{center}}"


def article(body: str) -> str:
    return file("{article}", r"\usepackage[margin=2cm]{geometry}\pagestyle{empty}", body)


def file(kind: str, setup: str, body: str) -> str:
    head = f"\\documentclass{kind}\n{PREAMBLE}{setup}\n"
    return f"{head}\\begin{{document}}\n{body}\n\\end{{document}}\n"


def fitted(body: str, height: float) -> str:
    size = rf"max width=\linewidth, max totalheight={height}\textheight"
    return f"\n\\begin{{adjustbox}}{{{size}}}\n{body}\n\\end{{adjustbox}}\n"


def chart(
    frame: "pd.DataFrame",
    roles: Mapping[tuple[int, int], str] = {},
    room: "pd.DataFrame | None" = None,
    named: bool = False,
    most: int | None = CELL_LINES,
) -> str:
    """A boxed triangle. `roles` colours cells by row and column, and `room` sets their sizes.

    If they are `named`, the first line of each is its name. A cell has at `most` so many more.
    """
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
            body = _stack("" if text == NOT_YET else text, named, most)
            if spare:
                body = rf"\rlap{{{body}}}\phantom{{{_stack(spare[r][c], named, most)}}}"
            colour = rf"\cellcolor{{{roles[r, c - 1]}!18}}" if (r, c - 1) in roles else ""
            rule = "|l|" if text and c == used[r][0] else "l|"
            cells.append(rf"\multicolumn{{1}}{{{rule}}}{{{colour}{body}}}" if text else "")
        lines += [" & ".join(cells) + r" \\"] if row else []
    return "\n".join([*lines, r"\end{tabular}"])


def _stack(text: str, named: bool, most: int | None) -> str:
    first, *rest = map(escape, top_lines(text, most and most + named))
    lines = r"\\{}".join([rf"\textcolor{{gray}}{{\scriptsize {first}}}" if named else first, *rest])
    return rf"\begin{{tabular}}[t]{{@{{}}l@{{}}}}\rule{{0pt}}{{2.6ex}}{lines}\end{{tabular}}"


def derivation(tree: Tree, side: str) -> str:
    """A line for each form. They are paragraphs, so that a long one breaks."""
    lines = []
    for number, (form, rule) in enumerate(derivation_lines(tree, side)):
        arrow, why = escape("⇒" * bool(number)), rf"\textcolor{{gray}}{{{escape(rule)}}}"
        lines.append(
            rf"\noindent\makebox[1.5em][l]{{{arrow}}}{from_text(form)}\hfill\quad{why}\par"
        )
    return "\n".join(lines)


def forest(tree: Tree, scale: Scale | None = None) -> str:
    """With a scale, each node has its weights."""

    def leaf(word: str) -> str:
        return rf"[{{\textit{{{escape(word)}}}}}, tier=words]"

    def node(part: Tree, children: list[str]) -> str:
        pairs = zip(part.children, children, strict=True)
        inner = " ".join(leaf(text) if isinstance(child, str) else text for child, text in pairs)
        label = r"\\{}".join(map(escape, weighed_label(part, scale) if scale else [part.label]))
        return f"[{{{label}}} {inner or leaf('ε')}]"

    style = f"for tree={{parent anchor=south, child anchor=north{', align=center' * bool(scale)}}}"
    return f"\\begin{{forest}}\n{style}\n{tree.fold(node)}\n\\end{{forest}}"
