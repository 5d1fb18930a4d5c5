"""A sentence's trees against its chart's work, as it grows: an SVG plot on a log scale."""

import math
from collections.abc import Sequence

from cyk_core.analysis.growth import Point
from cyk_core.narration.numbers import tree_count
from cyk_core.prose import counted, quoted
from cyk_core.views.markup import Html, bold, tag

LEFT, RIGHT, TOP, BOTTOM, WIDTH, HEIGHT = 52, 545, 26, 225, 560, 270
MOST_TICKS = 5
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
CUBIC = " Trees can grow exponentially, but the work grows only as n³."


def growth_plot(points: Sequence[Point], ending: str) -> Html:
    """Nothing, unless there are two points to join."""
    points = [point for point in points if point.trees != math.inf and point.splits]
    if len(points) < 2:
        return Html()
    first, last = points[0], points[-1]
    powers = max(1, math.ceil(max(math.log10(max(p.trees, p.splits)) for p in points)))

    def x(words: int) -> int:
        return round(LEFT + (RIGHT - LEFT) * (words - first.words) / (last.words - first.words))

    def y(number: float) -> int:
        return round(BOTTOM - (BOTTOM - TOP) * math.log10(number) / powers)

    parts = [tag("text", "words in the sentence, n", x=(LEFT + RIGHT) // 2, y=HEIGHT - 5)]
    for power in range(0, powers + 1, math.ceil(powers / MOST_TICKS)):
        height, label = y(10**power), f"10{str(power).translate(RAISED)}" if power else "1"
        parts.append(tag("path", "", "grid", d=f"M{LEFT} {height}H{RIGHT}"))
        parts.append(tag("text", label, "is-end", x=LEFT - 8, y=height + 5))
    for point in points[:: math.ceil(len(points) / MOST_TICKS)]:
        parts.append(tag("text", str(point.words), x=x(point.words), y=BOTTOM + 19))
    lines: dict[str, tuple[str, list[float]]] = {
        "trees": (tree_count(last.trees), [point.trees for point in points]),
        "work": (f"{counted(last.splits, 'split')} tried", [point.splits for point in points]),
    }
    for kind, (label, numbers) in lines.items():
        path = "L".join(f"{x(p.words)} {y(n)}" for p, n in zip(points, numbers, strict=True))
        is_upper = (kind == "trees") == (last.trees > last.splits)
        parts.append(tag("path", "", kind, d=f"M{path}"))
        height = y(numbers[-1]) + (-9 if is_upper else 30)
        parts.append(tag("text", label, f"{kind} is-end", x=RIGHT, y=height))
    facts = f"At {last.words} words: {lines['trees'][0]}, and {lines['work'][0]}."
    box = f"0 0 {WIDTH} {HEIGHT}"
    heading = [bold(f"Add {quoted(ending)} again and again."), CUBIC]
    plot = tag("svg", parts, "cyk-plot", role="img", aria_label=facts, viewBox=box)
    return tag("p", heading) + plot
