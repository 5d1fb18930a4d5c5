"""A line plot, as a Vega-Lite specification."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

Points = Sequence[tuple[float, float]]
Spec = dict[str, Any]
GREY = "#7d8699"  # reads in both themes


def lines(
    series: Mapping[str, Points],
    x: str,
    y: str,
    rules: Mapping[str, float] = {},
    steps: bool = False,
) -> None:
    """Lines told apart by dashes as well as colours. `rules` are labelled places on the x axis."""
    rows = [(name, *point) for name, points in series.items() for point in points]
    legend = {"orient": "top", "labelLimit": 320, "columns": 2}
    line = {"field": "line", "title": None, "sort": list(series), "legend": legend}
    whole_numbers = {"tickMinStep": 1, "format": "d"}
    encoding = {
        "x": _number("x", title=x, axis=whole_numbers if steps else {}),
        "y": _number("y", title=y, axis={"format": ".4~g"}, scale={"zero": not steps}),
        "color": line | {"type": "nominal"},
        "strokeDash": line | {"type": "nominal"},
    }
    layers: list[Spec] = [{"mark": {"type": "line", "strokeWidth": 2.5}, "encoding": encoding}]
    for row, (label, place) in enumerate(rules.items()):
        layers += _rule(label, place, row)
    frame, spec = pd.DataFrame(rows, columns=["line", "x", "y"]), {"layer": layers, "height": 320}
    st.vega_lite_chart(frame, spec, width="stretch", alt=f"A plot of {y} against {x}")


def _number(field: str, **more: object) -> Spec:
    return {"field": field, "type": "quantitative", **more}


def _rule(label: str, place: float, row: int) -> list[Spec]:
    """An upright line, with its label on a row of its own."""
    where = {"data": {"values": [{"x": place}]}, "encoding": {"x": _number("x")}}
    text = {"type": "text", "text": label, "align": "left", "dx": 5, "y": 8 + 16 * row}
    marks = {"type": "rule"}, text | {"fontSize": 13}
    return [{"mark": {**mark, "color": GREY}, **where} for mark in marks]
