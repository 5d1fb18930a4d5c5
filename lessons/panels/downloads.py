"""Buttons that save the player, the chart, a tree or a worked solution."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from cyk_core.normal_form.conversion import NormalForm
from cyk_core.player.exports import Export
from lessons.transfer import save

# For each button: the end of the file's name, and what it holds, if there is a choice.
Kinds = dict[str, tuple[str, str | None]]
TREES: Kinds = {
    "SVG": (".svg", None),
    "PNG": (".png", None),
    "PDF": (".pdf", None),
    "DOT": (".dot", None),
    "Brackets": (".txt", None),
    "forest": ("-forest.tex", "tree"),  # compiling it must not write over the PDF
}
CHARTS: Kinds = {
    "CSV": (".csv", None),
    "Markdown": (".md", None),
    "LaTeX": (".tex", "chart"),
    **{ending.upper(): (f"-picture.{ending}", "chart") for ending in ("svg", "png", "pdf")},
}
SOLUTIONS: Kinds = {
    "To print": (".html", "solution"),
    "As LaTeX": (".tex", "solution"),
    "As Markdown": (".md", "solution"),
}
DERIVATIONS: Kinds = {"Text": (".txt", "derivation"), "LaTeX": (".tex", "derivation")}
TRACES: Kinds = {"Offline page": ("-player.html", None), "Beamer slides": ("-slides.tex", "slides")}


def show(export: Export) -> None:
    finished = replace(export, step="")
    if export.step:
        _row("Every step", "cyk", finished.to_bytes, TRACES)
        _row("The chart at this step", "cyk-chart-so-far", export.to_bytes, CHARTS)
    _row("The finished chart", "cyk-chart", finished.to_bytes, CHARTS)
    if export.result.best:
        _row("The best tree", "cyk-tree", finished.to_bytes, TREES)


def of_solution(export: Export, conversion: Callable[[], NormalForm | None]) -> None:
    def make(ending: str, what: str | None) -> bytes:
        return replace(export, conversion=conversion()).to_bytes(ending, what)

    _row("A worked solution", "cyk-solution", make, SOLUTIONS)


def of_derivation(export: Export, place: str) -> None:
    _row("Save this derivation", f"cyk-{place}-derivation", export.to_bytes, DERIVATIONS)


def _row(title: str, stem: str, make: Callable[[str, str | None], bytes], kinds: Kinds) -> None:
    st.caption(title)
    with st.container(horizontal=True, gap="xsmall"):
        for label, (ending, what) in kinds.items():
            save(label, partial(make, ending.rpartition(".")[2], what), stem + ending)
