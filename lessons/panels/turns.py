"""The server's half of the player's turns: marking, hints, and the tick that an exercise earns."""

import secrets
from dataclasses import replace
from typing import Any

import streamlit as st

from cyk_core.lesson_files.edits import numbers_of
from cyk_core.lesson_files.records import Work
from cyk_core.player.asks import Attempt
from cyk_core.player.script import Script, Turn
from cyk_core.practice.answers import LONGEST
from cyk_core.practice.marking import HINTS, diagnosis
from lessons.keys import digest
from lessons.panels import course
from lessons.session import Session
from lessons.storage import MOST_CELLS
from lessons.widgets import rerun_page


class Progress:
    """A student's work on a script's turns, which it numbers in order."""

    def __init__(self, session: Session, script: Script) -> None:
        self.session, self.name = session, ""
        self.turns = {step.id: step.turn for step in script.steps if step.turn}
        if self.turns:
            about = (
                numbers_of(session.lesson),
                session.lesson_page,
                session.settings.show,
                [*self.turns],
            )
            self.name = session.exercise_name(digest(ascii(about)))

    @property
    def work(self) -> Work:
        return self.session.works.get(self.name, Work())

    def to_json(self, script_name: str) -> dict[str, Any]:
        """The last reply goes out until there is another, since Streamlit may skip a message."""
        ids, reply = list(self.turns), st.session_state.get("reply", {})
        return {
            "record": f"work/{self.name}",
            "solved": [step for number, step in enumerate(ids) if number in self.work.checked],
            "drafts": [*zip(ids, self.work.answers, strict=False)],
            "reply": reply if reply.get("script") == script_name else None,
        }

    def take(self, attempt: Attempt) -> None:
        if not (turn := self.turns.get(attempt.step)):
            return
        number, text = list(self.turns).index(attempt.step), attempt.text[:LONGEST]
        if number < MOST_CELLS:
            cells = range(max(number + 1, len(self.work.answers)))
            answers = tuple(text if n == number else self.work.answer(n) for n in cells)
            self._keep(answers=answers, typed=self.work.with_answers(answers).typed)
        status, message = (
            self._hint(turn, number) if attempt.wants_hint else self._mark(turn, number, text)
        )
        where = {"id": secrets.token_hex(4), "script": attempt.script, "step": attempt.step}
        st.session_state["reply"] = where | {"status": status, "message": message}

    def _hint(self, turn: Turn, number: int) -> tuple[str, str]:
        taken = self.work.hints.count(number)
        self._keep(hints=self.work.hints + (number,) * (taken < HINTS))
        level = min(HINTS, taken + 1)
        return "hint", f"{level} of {HINTS}. {turn.hint(level)}"

    def _mark(self, turn: Turn, number: int, text: str) -> tuple[str, str]:
        mark = turn.mark(text)
        if mark.status == "wrong":
            self._keep(
                slips=tuple(dict.fromkeys([*self.work.slips, f"{number} {diagnosis(mark)}"]))
            )
        if mark.status == "right":
            self._keep(checked=tuple(sorted({*self.work.checked, number})))
            lesson = course.earns_tick(self.session)
            if lesson and set(self.work.checked) >= set(range(len(self.turns))):
                self.session.finished.add(lesson)
                rerun_page()
        return mark.status, mark.message

    def _keep(self, **changes: Any) -> None:
        self.session.keep_work(self.name, replace(self.work, **changes))
