"""A lesson's words in the player: how it opens and closes, and its notes and questions."""

from collections.abc import Callable, Sequence

from cyk_core.lesson_files.lesson import Stop
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Text, join, say, strong
from cyk_core.player.asks import Ask
from cyk_core.player.script import QUESTION, WALK, Step, Turn
from cyk_core.player.view import View
from cyk_core.views.markup import Html, bold, markup, tag

TRY_AGAIN = "Think again, and have another try."


class Turns:
    """How a kind of script asks about one of its steps. This one has no turns to type."""

    def lead_up(self, step: Step) -> Step:
        """A step with no text, that lights what the given one is about and tells nothing of it."""
        marks = {slot: mark for slot, mark in step.marks.items() if mark == "here"}
        return Step(step.id, Size.ALL, [], step.line, marks=marks, ask=Ask("method"))

    def turn(self, step: Step) -> tuple[Text, Turn] | None:
        """The question that asks for what this step does, and its marking."""
        return None


def attach(
    steps: list[Step], view: View, turns: Turns, fill_in: Callable[[str], str] = str
) -> list[str]:
    """A question is a step of its own, before its cell's first. Returns notes on lost stops."""
    whole = [step for step in steps if Size.CELL in step.sizes and not step.id.startswith(WALK)]
    places = {step.id: place for place, step in enumerate(whole)}
    asked, lost = dict[str, list[Step]](), []
    for number, stop in enumerate(view.stops, 1):
        cell = "-".join(map(str, stop.cell))
        place = places.get(f"o{cell}" if stop.outside else cell) if cell else stop.step - 1
        if place is None or place >= len(whole):
            lost.append(f"Stop {number} of the lesson is at a place that this run does not have.")
        elif not stop.is_question:
            notes = (tag("p", fill_in(text)) for text in (stop.text, stop.explanation) if text)
            whole[place].guide += tag("div", notes, "cyk-card")
        else:  # one that stands at a step is asked after it
            about = whole[place if cell else min(place + 1, len(whole) - 1)]
            if not _ask(asked.setdefault(about.id, []), about, stop, turns, fill_in):
                lost.append(f"Stop {number} of the lesson is at a step with nothing to type.")
    for step in whole if view.predict else ():
        if not any(question.turn for question in asked.get(step.id, ())):
            _ask(asked.setdefault(step.id, []), step, Stop(turn=True), turns, fill_in)
    steps[:] = [new for step in steps for new in (*asked.pop(step.id.partition(".")[0], ()), step)]
    return lost


def _ask(
    earlier: list[Step], about: Step, stop: Stop, turns: Turns, fill_in: Callable[[str], str]
) -> bool:
    """Add a question to the earlier ones about a step, if it can be asked."""
    step = turns.lead_up(about)
    step.id += QUESTION * (len(earlier) + 1)
    step.why, answer = fill_in(stop.explanation), Html()
    if stop.choices:
        step.text, step.buttons = say(fill_in(stop.text)), _choices(stop, fill_in)
        answer = bold(f"The answer: {fill_in(stop.choices[stop.answer - 1]).rstrip('.')}.")
    elif found := turns.turn(about):
        step.text = say(strong("Your turn."), " ", fill_in(stop.text) or found[0])
        step.turn = found[1]
    else:
        return False
    if answer or step.why:  # a clicker cannot answer, so the next step tells
        told = about.recap[1] if about.recap else Html()
        about.recap = step.id, told + tag("div", tag("p", [answer, " ", step.why]), "cyk-recap")
    earlier.append(step)
    return True


def _choices(stop: Stop, fill_in: Callable[[str], str]) -> Html:
    buttons = []
    for number, choice in enumerate(stop.choices):
        feedback = fill_in(stop.feedback[number]) if stop.feedback else ""
        verdict = {"data_choice": "wrong", "data_feedback": feedback or TRY_AGAIN}
        if number == stop.answer - 1:
            verdict = {"data_choice": "right"}
        buttons.append(tag("button", fill_in(choice), **verdict))
    return markup(buttons)


def opening(view: View, idea: Sequence[str]) -> Text:
    """The first step says why the lesson is needed; with no lesson, it gives the general idea."""
    return join(BREAK, filter(None, [*([view.goal] if view.goal else idea), view.advice]))


def opening_pane(view: View, idea: Sequence[str]) -> Html:
    """The general idea, if the first step had no room for it, and other ways to begin."""
    lines = markup(tag("p", line, "cyk-aside") for line in idea if view.goal)
    return _offers(view, "start", "cyk-buttons") + lines


def close(last: Step, view: View) -> None:
    if view.remark:
        last.text = say(last.text, BREAK, view.remark)
    if view.onward:
        last.text = say(last.text, BREAK, strong(view.onward))
    if view.try_this:
        idea = tag("p", [bold("Try this."), " ", view.try_this])
        last.guide += tag("div", idea + _offers(view, "try", "cyk-buttons"), "cyk-card")
    last.buttons += _offers(view, "onward", "cyk-buttons is-primary")


def _offers(view: View, place: str, kind: str) -> Html:
    buttons = [
        tag("button", offer.label, data_act=Ask("offer", number=number))
        for number, offer in enumerate(view.offers)
        if offer.place == place
    ]
    return tag("div", buttons, kind) if buttons else Html()
