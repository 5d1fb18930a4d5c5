"""The visitor's textbook: its table, picked from small pictures, and how it writes weights."""

import base64

import streamlit as st

from cyk_core.layouts import LAYOUTS, NAMINGS, layout_named
from cyk_core.views.markup import tag
from lessons.session import Session
from lessons.widgets import among, choice, linked

SCALES = {"": "As written", "probability": "Probabilities", "score": "Logs", "cost": "Costs"}
WORDS, WIDTH, HEIGHT = 3, 27, 15  # of a picture's sentence, and of its cells in pixels


def show(session: Session) -> None:
    table(session)
    binding = linked("show", session.settings.show, lambda new: session.pick(show=new))
    choice("Show weights as", SCALES, help="Logs are natural. A cost is −log₂.", **binding)


def table(session: Session) -> None:
    settings = session.settings
    binding = linked("layout", settings.layout, lambda new: session.pick(layout=new, cell_names=""))
    st.radio("Your textbook's table", format_func=_label, **among(LAYOUTS, binding))
    naming = next(k for k, it in NAMINGS.items() if it is layout_named(settings.table).naming)
    binding = linked("cell-names", naming, lambda new: session.pick(cell_names=new))
    choice("Name the cells by", {name: it.title for name, it in NAMINGS.items()}, **binding)


def _label(name: str) -> str:
    layout, source = LAYOUTS[name], base64.b64encode(picture(name).encode()).decode()
    return f"![](data:image/svg+xml;base64,{source}) {layout.title} :gray[{layout.textbooks}]"


def picture(name: str) -> str:
    """The table of a short sentence, with its top cell filled. Its colours suit both themes."""
    layout, cells = LAYOUTS[name], []
    for row in range(WORDS):
        for column in range(WORDS):
            i, j = layout.grid.span(row, column, WORDS)
            if 0 <= i < j <= WORDS:
                x, y, fill = (
                    column * WIDTH,
                    row * HEIGHT,
                    "#fbbf5b" if j - i == WORDS else "#dde1ea",
                )
                label = "{},{}".format(*layout.naming.numbers(i, j))
                cells.append(
                    tag("rect", x=x, y=y, width=WIDTH - 2, height=HEIGHT - 2, rx=2, fill=fill)
                )
                cells.append(tag("text", label, x=x + WIDTH / 2 - 1, y=y + 10.5))
    size = {"width": WORDS * WIDTH, "height": WORDS * HEIGHT}
    style = "font:11px sans-serif;text-anchor:middle;fill:#1f2937"
    return tag("svg", cells, "", xmlns="http://www.w3.org/2000/svg", style=style, **size)
