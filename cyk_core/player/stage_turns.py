"""The student's turns in a conversion to normal form: one for each stage that rewrites rules."""

from cyk_core.narration.text import Text, say, strong
from cyk_core.normal_form.conversion import NormalForm
from cyk_core.player.script import Step, Turn
from cyk_core.player.stops import Turns
from cyk_core.player.turns import MOST_KEYS, answer_form
from cyk_core.practice.stage_marker import METHODS, StageMarker
from cyk_core.prose import listed
from cyk_core.views.markup import Html, markup, tag

MOST_TYPED = 12  # rules


class StageTurns(Turns):
    def __init__(self, form: NormalForm) -> None:
        self.conversion = form
        self.numbers = {f"stage{n + 1}": n for n, s in enumerate(form.stages) if s.name in METHODS}

    def turn(self, step: Step) -> tuple[Text, Turn] | None:
        if step.id not in self.numbers:
            return None
        marker = StageMarker(self.conversion, self.numbers[step.id])
        if not marker.removed or not 0 < len(marker.added) <= MOST_TYPED:
            return None
        title, rules = marker.stage.title.capitalize(), strong(listed(marker.removed, 4))
        question = say(f"{title}. Write the rules that take the place of ", rules, ".")
        return question, Turn(marker.mark, marker.hint)

    def form(self) -> Html:
        symbols = self.conversion.original.nonterminals
        new = next((name for name in "XYZW" if name not in symbols), "New")
        names = [*(symbols if len(symbols) < MOST_KEYS else ()), new, "→", ";"]
        keys = markup(tag("button", name, data_key=name, data_how="adds") for name in names)
        return answer_form(keys, "As in: Left -> One Two; …")
