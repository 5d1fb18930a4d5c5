"""One visitor's lessons, with all their edits. It lives in the Streamlit session, across pages."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.teaching import share
from cyk_core.teaching.exercises import Exercise
from cyk_core.teaching.lesson import Lesson, Settings, Stop
from lessons import catalog

FIRST_EXERCISE = "E1-easy-symbols-1"
OWN_CHARACTERS = 25_000_000  # of uploaded grammars; past this the oldest are let go
SETTINGS = {setting.name for setting in fields(Settings)}
# A change to one of these makes another chart, in which the old step and answers mean nothing.
RESTARTS = {"grammar", "sentence", "task", "code", "tab"}
# A lesson's notes were written for its own values of these.
NOTES_DEPEND_ON = ("mode", "flag", "flag_ratio", "flagged", "max_chain", "tab", "corpus", "init")


def exercise_lesson(code: str) -> Lesson:
    exercise = Exercise.from_code(code)
    settings = Settings(task=exercise.kind, code=exercise.code, mode=exercise.solve().mode)
    text, sentence = exercise.grammar.to_text(), " ".join(exercise.tokens)
    return Lesson("A generated exercise", text, (sentence,), page="practice", settings=settings)


def _words(lesson: Lesson, sentence: str) -> list[str]:
    return [token for token in sentence.split() if token != lesson.settings.flag]


def _basis(lesson: Lesson, sentence: str) -> object:
    """All that a lesson's notes take for granted."""
    settings = [getattr(lesson.settings, name) for name in NOTES_DEPEND_ON]
    return lesson.grammar, sentence, settings, lesson.settings.reader_options()


@dataclass
class Desk:
    page: str = "step"
    lessons: dict[str, Lesson] = field(default_factory=dict)  # as they stand now
    bases: dict[str, Lesson] = field(default_factory=dict)  # as they were opened
    chosen: dict[str, str] = field(default_factory=lambda: dict(catalog.OPENS_ON))
    epoch: int = 0  # goes up when Python moves the player
    editing: bool = False
    message: str = ""  # a refusal, shown once
    remarks: dict[str, list[str]] = field(default_factory=dict)  # from decoding an upload
    flagged: set[str] = field(default_factory=set)  # the lessons seen on the Flagged page
    going_to: str | None = None

    @property
    def key(self) -> str:
        return self.chosen[self.page]

    @property
    def lesson(self) -> Lesson:
        return self.get(self.key)

    @property
    def settings(self) -> Settings:
        return self.lesson.settings

    def plain_sentence(self, grammar: Grammar) -> str:
        """The sentence, without the flags that it got on the Flagged page."""
        lesson, flag = self.lesson, self.settings.flag
        if flag in grammar.words or not (lesson.page == "flagged" or self.key in self.flagged):
            return lesson.current
        return " ".join(_words(lesson, lesson.current))

    def get(self, key: str) -> Lesson:
        return self.lessons.get(key) or self.base(key)

    def base(self, key: str) -> Lesson:
        if key == catalog.GENERATED and key not in self.bases:
            self.bases[key] = exercise_lesson(FIRST_EXERCISE)
        return self.bases.get(key) or catalog.built_in()[key]

    def is_edited(self, key: str) -> bool:
        return self.get(key).grammar != catalog.built_in().get(key, self.base(key)).grammar

    def update(self, **changes: Any) -> None:
        """Change the lesson on this page, or its settings."""
        if RESTARTS & set(changes):
            changes = {"step": "", "answers": (), **changes}
        own = {name: value for name, value in changes.items() if name not in SETTINGS}
        lesson = self.lesson.with_settings(**{k: v for k, v in changes.items() if k in SETTINGS})
        self.lessons[self.key] = replace(lesson, **own)

    def move(self, **changes: Any) -> None:
        """Change settings, and make the player go to the step and size that they now hold."""
        self.update(**changes)
        self.epoch += 1

    def open(self, key: str, page: str | None = None) -> None:
        """Show a lesson: on this page, or on another."""
        self.chosen[page or self.page] = key
        self.going_to = page if page != self.page else None
        self.epoch += 1

    def add(self, key: str, lesson: Lesson, page: str | None = None) -> None:
        """Take in a lesson that is not built in, or a shared state of one that is, and show it."""
        self.bases.pop(key, None)
        self.bases[key] = self.lessons[key] = lesson
        self.open(key, page)
        spare = [k for k in self.bases if k not in self.chosen.values()]
        while spare and sum(len(own.grammar) for own in self.bases.values()) > OWN_CHARACTERS:
            del self.bases[spare[0]]
            self.lessons.pop(spare.pop(0), None)

    def reset(self) -> None:
        self.lessons.pop(self.key, None)
        if self.key in catalog.built_in():
            self.bases.pop(self.key, None)
        self.epoch += 1

    def is_rewritten(self, key: str) -> bool:
        """Is this the user's own grammar now, with less than half of the lesson's lines left?"""
        if not self.is_edited(key):
            return False
        old = set(catalog.built_in().get(key, self.base(key)).grammar.splitlines())
        return 2 * len(old.intersection(self.get(key).grammar.splitlines())) < len(old)

    def as_shown(self, key: str | None = None) -> Lesson:
        """The lesson without the words that no longer fit it: its credit, its goal or its notes."""
        key = key or self.key
        lesson, base = self.get(key), self.base(key)
        lesson = replace(lesson, page=self.page) if key == self.key else lesson
        bare = replace(lesson, goal="", try_this="", stops=())
        if self.is_rewritten(key):
            return replace(bare, title="My grammar", credit="", sentences=(lesson.current,))
        if lesson.page != base.page or _words(lesson, lesson.current) != _words(
            base, base.sentences[0]
        ):
            return bare
        return (
            lesson
            if _basis(lesson, lesson.current) == _basis(base, base.sentences[0])
            else replace(lesson, stops=())
        )

    @property
    def stops(self) -> tuple[Stop, ...]:
        return self.as_shown().stops if self.settings.guide else ()

    def address(self) -> str | None:
        """For the address bar, so that a reload loses nothing: every changed lesson that fits."""
        shown = {self.key: self.as_shown()}
        others = {key: self.as_shown(key) for key in reversed(self.lessons) if key != self.key}
        typed = {key: lesson for key, lesson in others.items() if self._holds_work(key)}
        return share.pack(shown | typed) or share.pack(shown)

    def _holds_work(self, key: str) -> bool:
        lesson, plain = self.get(key), catalog.built_in().get(key)
        return not plain or lesson.with_settings(step="", size=plain.settings.size) != plain

    def restore(self, token: str) -> None:
        """Open a link. The lessons after its first go back to their own pages."""
        try:
            (key, lesson), *others = share.unpack(token).items()
        except CykError as error:
            self.message = f"{error}\nThe page shows a built-in lesson instead."
            return
        for other, kept in reversed(others):
            self.add(other, kept, kept.page)
        self.add(key, lesson, self.page)


def current() -> Desk:
    desk: Desk = st.session_state.setdefault("desk", Desk())
    return desk
