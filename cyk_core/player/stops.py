"""A lesson's words in the player: how it opens and closes, and its notes and questions."""

from collections.abc import Callable, Sequence
from itertools import zip_longest

from cyk_core.errors import CykError
from cyk_core.lesson_files.lesson import Stop
from cyk_core.lesson_files.step_ids import QUESTION, WALK
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Text, join, say, strong
from cyk_core.player.asks import Ask
from cyk_core.player.script import Said, Script, Step, Turn
from cyk_core.player.view import View
from cyk_core.prose import quoted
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
    whole = [step for step in steps if Size.CELL in step.sizes]
    asked, lost = dict[str, list[Step]](), []
    for number, step in enumerate(whole, 1):
        step.number = number
    for number, stop in enumerate(view.stops):
        try:
            about, said = _step_of(stop, whole), _filled_in(number, stop, fill_in)
            feedback = [fill_in(text) for text in stop.feedback]
            if not stop.is_question:
                _note(about, said)
            elif not _ask(
                asked.setdefault(about.id, []), about, said, turns, stop.answer, feedback
            ):
                raise CykError("is at a step with nothing to type.")
        except CykError as error:
            lost.append(f"{name_of(stop)} {error}")
    for step in whole if view.predict else ():
        if not any(question.turn for question in asked.get(step.id, ())):
            _ask(asked.setdefault(step.id, []), step, Said(None, "", ""), turns)
    steps[:] = [new for step in steps for new in (*asked.pop(step.id.partition(".")[0], ()), step)]
    return lost


def _step_of(stop: Stop, whole: list[Step]) -> Step:
    """The one that a note is shown with, or that a question comes before."""
    if stop.step:  # the walk back can be turned on and off, so it has no numbers
        ahead = [step for step in whole if not step.id.startswith(WALK)][stop.step - 1 :]
        found = ahead[1:2] if stop.is_question and ahead[1:] else ahead
    else:
        name = stop.at or "o" * stop.outside + "-".join(map(str, stop.cell))
        found = [step for step in whole if step.id == name]
    if not found:
        raise CykError("is at a place that this run does not have.")
    return found[0]


def placed_at(script: Script, step_id: str) -> Step:
    """The step that a stop would stand at: this one, or the one that it leads up to."""
    ahead = script.steps[script.index_of(step_id) :]
    return next((it for it in ahead if it.number and not it.is_question), script.steps[0])


def kind_of(stop: Stop) -> str:
    return "turn" if stop.turn else "question" if stop.choices else "note"


def name_of(stop: Stop) -> str:
    kind = kind_of(stop)
    return f"The {kind} {quoted(stop.text, 30)}" if stop.text else f"A {kind} of the lesson"


def _filled_in(place: int, stop: Stop, fill_in: Callable[[str], str]) -> Said:
    choices = [fill_in(choice) for choice in stop.choices]
    answer = choices[stop.answer - 1] if choices else ""
    return Said(place, fill_in(stop.text), fill_in(stop.explanation), choices, answer)


def _note(step: Step, said: Said) -> None:
    step.said = [*step.said, said]
    if notes := [tag("p", text) for text in (said.text, said.explanation) if text]:
        step.guide += tag("div", notes, "cyk-card")


def _ask(
    earlier: list[Step],
    about: Step,
    said: Said,
    turns: Turns,
    right: int = 0,
    feedback: Sequence[str] = (),
) -> bool:
    """Add a question to the earlier ones about a step, if it can be asked."""
    step = turns.lead_up(about)
    step.id += QUESTION * (len(earlier) + 1)
    step.why, step.number, step.said, answer = said.explanation, about.number, [said], Html()
    if said.choices:
        step.text, step.buttons = say(said.text), _choices(said.choices, right, feedback)
        answer = bold(f"The answer: {said.answer.rstrip('.')}.")
    elif found := turns.turn(about):
        step.text = say(strong("Your turn."), " ", said.text or found[0])
        step.turn = found[1]
    else:
        return False
    if answer or step.why:  # a clicker cannot answer, so the next step tells
        told = about.recap[1] if about.recap else Html()
        about.recap = step.id, told + tag("div", tag("p", [answer, " ", step.why]), "cyk-recap")
    earlier.append(step)
    return True


def _choices(choices: Sequence[str], right: int, feedback: Sequence[str]) -> Html:
    buttons = []
    for number, (choice, reply) in enumerate(zip_longest(choices, feedback), 1):
        verdict = {"data_choice": "wrong", "data_feedback": reply or TRY_AGAIN}
        buttons.append(
            tag("button", choice, **{"data_choice": "right"} if number == right else verdict)
        )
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
        last.try_this = view.try_this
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
