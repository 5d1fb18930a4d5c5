"""The point of flags, in one picture: two trees or foldings, and which the ratio favours."""

from cyk_core.analysis.flag_ratios import Contender, at_ratio
from cyk_core.narration.numbers import PROSE
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.task import Flags
from cyk_core.views import rna
from cyk_core.views.dot import difference
from cyk_core.views.images import figure
from cyk_core.views.markup import Html, bold, markup, tag
from cyk_core.weights import ONE, exactly, show, tied


@exactly
def rival_trees(result: Result, paired: str) -> Html:
    """The best tree and its chief rival. Each keeps its side as the ratio moves."""
    task = workings_of(result).task
    if not (flags := task.flags) or not (plain := at_ratio(task, ONE).trees(2)):
        return Html()
    best = result.trees(1)
    two = list({str(tree): Contender.of(tree) for tree in [*best, *plain]}.values())[:2]
    two.sort(key=lambda rival: (-rival.plain, -rival.power, str(rival.tree)))
    top = best[0].weight.exact if best else None
    winners = [rival for rival in two if top and tied(rival.at(flags.ratio), top)]
    boxes = []
    for rival, other in zip(two, reversed(two), strict=True):
        picture = figure(rival.tree, difference(rival.tree, other.tree))
        if paired in result.grammar.words:
            picture = rna.arcs(rival.tree, paired, flags)
        verdict = "" if rival not in winners else "Tied for best" if winners[1:] else "✓ Best"
        heading = tag("p", [tag("ins", verdict), " ", _weight(rival, flags)])
        boxes.append(tag("section", heading + picture, "is-best" if verdict else ""))
    return tag("div", boxes, "cyk-pair")


def _weight(rival: Contender, flags: Flags) -> Html:
    weight = bold(show(rival.at(flags.ratio), PROSE))
    if not rival.power:
        return markup(weight, ", with no flag to pay for")
    power = tag("sup", str(rival.power)) if rival.power > 1 else ""
    ratio = tag("span", ["⚑ ", show(flags.ratio, PROSE), power], "cyk-flag")
    return markup(f"{show(rival.plain, PROSE)} × ", ratio, " = ", weight)
