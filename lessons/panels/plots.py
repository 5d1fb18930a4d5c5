"""A line plot, as a Vega-Lite specification."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

Points = Sequence[tuple[float, float]]


def lines(
    series: Mapping[str, Points],
    x: str,
    y: str,
    rules: Mapping[str, float] = {},
    steps: bool = False,
) -> None:
    """Lines told apart by dashes as well as colours. `rules` are labelled places on the x axis."""
    frame = pd.DataFrame(
        [(name, *point) for name, points in series.items() for point in points],
        columns=["line", "x", "y"],
    )
    line = {
        "field": "line",
        "type": "nominal",
        "title": None,
        "sort": list(series),
        "legend": {"orient": "top", "labelLimit": 320, "columns": 2},
    }
    encoding = {
        "x": {
            "field": "x",
            "type": "quantitative",
            "title": x,
            "axis": {"tickMinStep": 1, "format": "d"} if steps else {},
        },
        "y": {
            "field": "y",
            "type": "quantitative",
            "title": y,
            "scale": {"zero": not steps},
            "axis": {"format": ".4~g"},
        },
        "color": line,
        "strokeDash": line,
    }
    layers: list[dict[str, Any]] = [
        {"mark": {"type": "line", "strokeWidth": 2.5}, "encoding": encoding}
    ]
    for row, (label, place) in enumerate(rules.items()):
        once = {
            "data": {"values": [{"x": place}]},
            "encoding": {"x": {"field": "x", "type": "quantitative"}},
        }
        text = {
            "type": "text",
            "text": label,
            "align": "left",
            "dx": 5,
            "y": 8 + 16 * row,
            "fontSize": 13,
            "color": "#7d8699",
        }
        layers += [{"mark": {"type": "rule", "color": "#7d8699"}, **once}, {"mark": text, **once}]
    st.vega_lite_chart(
        frame, {"layer": layers, "height": 320}, width="stretch", alt=f"A plot of {y} against {x}"
    )
