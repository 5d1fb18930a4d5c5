"""Buttons that save the player, the chart or the best tree."""

from dataclasses import replace

import streamlit as st

from cyk_core.views.exports import Export
from lessons.patience import patience

TREES = (
    ("SVG", "svg", None),
    ("PNG", "png", None),
    ("PDF", "pdf", None),
    ("DOT", "dot", None),
    ("Brackets", "txt", None),
    ("forest", "tex", "tree"),
)
CHARTS = (("CSV", "csv", None), ("Markdown", "md", None), ("LaTeX", "tex", "chart"))
TRACES = (("Offline page", "html", None), ("Beamer slides", "tex", "slides"))


def show(export: Export) -> None:
    finished = replace(export, step="")
    if export.step:
        _row("Every step", "steps", finished, TRACES)
        _row("The chart at this step", "step", export, CHARTS)
    _row("The finished chart", "chart", finished, CHARTS)
    if export.result.best:
        _row("The best tree", "tree", finished, TREES)


def _row(
    title: str, name: str, export: Export, kinds: tuple[tuple[str, str, str | None], ...]
) -> None:
    st.caption(title)
    with st.container(horizontal=True, gap="xsmall"):
        for label, ending, what in kinds:

            def make(ending: str = ending, what: str | None = what) -> bytes:
                with patience():
                    return export.to_bytes(ending, what)

            st.download_button(
                label, make, f"cyk-{name}.{ending}", key=f"save-{name}-{label}", on_click="ignore"
            )
