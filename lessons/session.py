"""One visitor's lessons, with all their edits. They outlast a change of page."""

import re
import secrets
from dataclasses import dataclass, field, fields, replace
from itertools import chain, count
from typing import Any

import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.lesson_files import edits, links
from cyk_core.lesson_files.courses import PART
from cyk_core.lesson_files.lesson import Lesson, Settings, Stop
from cyk_core.lesson_files.pages import GENERATED, STEPPED
from cyk_core.lesson_files.records import Teaching, Work
from cyk_core.lesson_files.schema import texts
from cyk_core.lesson_files.writing import as_written
from lessons import cache, catalog
from lessons.keys import LINKED, OTHER_TAB, TYPED, UPLOADED, digest, origin_of

OWN_CHARACTERS, OWN_LESSONS = 25_000_000, 200  # past either, the oldest are let go
EXERCISES = 500
CARRIED_CHARACTERS = 20_000  # a larger grammar is not taken to another page unasked
SETTINGS = {setting.name for setting in fields(Settings)}
# A change to one of these makes another chart, in which the old step and answers mean nothing.
RESTARTS = {"grammar", "sentence", "task", "code", "tab", "recipe", "stages"}


@dataclass
class Session:
    page: str = "step"
    lessons: dict[str, Lesson] = field(default_factory=dict)  # as they stand now
    bases: dict[str, Lesson] = field(default_factory=dict)  # as they were opened
    chosen: dict[str, str] = field(default_factory=lambda: dict(catalog.OPENS_ON))
    works: dict[str, Work] = field(default_factory=dict)  # by `exercise_name`
    finished: set[str] = field(default_factory=set)  # the course's lessons that have their ticks
    conventions: dict[str, str] = field(default_factory=dict)  # settings that overrule a lesson's
    # Goes up when Python moves the player. No two sessions start it at the same number.
    epoch: int = field(default_factory=lambda: secrets.randbelow(10**9))
    editing: bool = False
    frame_room: tuple[int, int] | None = None  # in pixels, while the DataFrame is chosen
    message: str = ""  # a refusal, shown once
    remarks: dict[str, tuple[str, ...]] = field(default_factory=dict)  # from decoding an upload
    going_to: str | None = None
    resumed: str = ""  # the key of a link that was opened again, and had work on it
    pasted: str = ""  # the key of a new grammar that has yet to be given its mode
    left_at: dict[str, str] = field(default_factory=dict)  # a lesson's step, before it was changed
    dialog: str = ""  # the one that is open
    teaching: Teaching = field(default_factory=Teaching)
    unchecked: str = ""  # the key of a lesson whose chart has changed under its notes, on Teach

    @property
    def key(self) -> str:
        return self.chosen[self.page]

    @property
    def origin(self) -> str:
        return origin_of(self.key)

    @property
    def lesson(self) -> Lesson:
        return self.get(self.key)

    @property
    def settings(self) -> Settings:
        return self.lesson.settings

    @property
    def lesson_page(self) -> str:
        """The page that the lesson is shown as. Teach shows each as its own page would."""
        if self.page != "teach":
            return self.page
        return self.lesson.page if self.lesson.page in STEPPED else STEPPED[0]

    @property
    def is_writing(self) -> bool:
        """Is it the teacher's own lesson, on Teach? Then a change is to the lesson itself."""
        return self.page == "teach" and self.key.startswith(TYPED)

    @property
    def stops(self) -> tuple[Stop, ...]:
        are_on = self.settings.guide or self.settings.exercise or self.page == "teach"
        return self.as_shown().stops if are_on else ()

    @property
    def course_parts(self) -> list[str]:
        """The lessons of a teacher's course, if one of several is on the screen."""
        stem, is_part = self.key.rpartition(PART)[0], self.lesson.course and self.page != "teach"
        keys = (f"{stem}{PART}{n}" for n in range(1, limits.COURSE_LESSONS + 1))
        found = [key for key in keys if key in self.bases] if is_part else []
        return found if found[1:] and self.key in found else []

    @property
    def course_lesson(self) -> str | None:
        """The lesson of the course that is on the screen, or whose exercise is."""
        lesson = self.origin.removesuffix(catalog.EXERCISE)
        if lesson not in catalog.COURSE or not catalog.has(self.origin):
            return None
        published = catalog.default(self.origin)  # a link may hold another version of it
        is_same = (published.page, published.goal) == (self.page, self.base(self.key).goal)
        return lesson if is_same else None

    @property
    def is_changed(self) -> bool:
        """Has the lesson been changed so that its notes and questions no longer all fit?"""
        return self.as_shown().stops != self.base(self.key).stops

    def get(self, key: str) -> Lesson:
        lesson = self.lessons.get(key) or self.base(key)
        return lesson.with_settings(**self.conventions) if self.conventions else lesson

    def base(self, key: str) -> Lesson:
        return self.bases.get(key) or catalog.default(key)

    def knows(self, key: str) -> bool:
        return key in self.bases or catalog.has(key)

    def is_edited(self, key: str) -> bool:
        return self.get(key).grammar != self.base(key).grammar

    def is_own(self, key: str) -> bool:
        """Is its grammar anything but that of a built-in lesson?"""
        published = catalog.built_in().get(origin_of(key))
        return not published or published.grammar != self.get(key).grammar

    def holds_work(self, key: str) -> bool:
        """Has more been done in it than looking?"""
        lesson, base = self.get(key), self.base(key)
        done = (self.works[name] for name in self._exercises_of(key))
        return edits.differ_in_work(lesson, base) or any(
            work.hints or (work.typed and work.answers != base.settings.answers) for work in done
        )

    def exercise_name(self, about: str, key: str | None = None) -> str:
        """Two tabs share an exercise's answers, but each link has its own."""
        lesson = re.sub(rf"^({OTHER_TAB}\w+:)+", "", key or self.key)
        return f"{digest(lesson)}-{about}"

    def _exercises_of(self, key: str) -> list[str]:
        stem = self.exercise_name("", key)
        return [name for name in self.works if name.startswith(stem)]

    def keep_work(self, name: str, work: Work) -> None:
        self.works.pop(name, None)
        self.works[name] = work
        if len(self.works) > EXERCISES:
            del self.works[next(iter(self.works))]

    def as_shown(self, key: str | None = None) -> Lesson:
        """A lesson on the page where it stands, without the notes that no longer fit it."""
        key = key or self.key
        lesson = edits.on_page(self.lesson, self.lesson_page) if key == self.key else self.get(key)
        if key == self.key and self.is_writing:
            return lesson
        return edits.with_fitting_notes(lesson, self.base(key), cache.grammar_of)

    def plain_sentence(self, grammar: Grammar) -> str:
        """The sentence, without the flags that it got on the Flagged page."""
        lesson = self.as_shown()
        if lesson.settings.has_flags and lesson.settings.flag not in grammar.words:
            return " ".join(edits.unflagged(lesson))
        return lesson.current

    def update(self, key: str | None = None, /, **changes: Any) -> None:
        """Change a lesson, or its settings: that on this page, unless another is named."""
        key = key or self.key
        if key == self.key and not self.is_changed:
            self.left_at[key] = self.settings.step
        if RESTARTS & set(changes):
            changes = {"step": "", "answers": (), "checked": (), **changes}
        own = {name: value for name, value in changes.items() if name not in SETTINGS}
        lesson = self.get(key).with_settings(**{k: v for k, v in changes.items() if k in SETTINGS})
        lesson = replace(lesson, **own).within_limits()
        if {"grammar", "conversion"} & set(changes) and key not in self.bases:
            edited = (other for k, other in self.lessons.items() if k not in (key, *self.bases))
            held = sum(len(it.grammar) + len(it.settings.conversion) for it in (lesson, *edited))
            if held > OWN_CHARACTERS:
                raise CykError("Your edited lessons are too large together. Undo one of them.")
        if key == self.key and self.is_writing:
            if edits.numbers_of(lesson) != edits.numbers_of(self.base(key)) and lesson.stops:
                self.unchecked = key
            self.bases[key] = as_written(lesson)
        self.lessons[key] = lesson

    def teach(self, **changes: Any) -> None:
        self.teaching = replace(self.teaching, **changes)
        self.epoch += 1

    def written(self, task: int) -> str:
        """The grammar that answers a task of the assignment."""
        return "".join(self.settings.written[task : task + 1])

    def write_answer(self, task: int, text: str, key: str | None = None) -> None:
        texts = dict(enumerate(self.get(key or self.key).settings.written)) | {task: text}
        self.update(key, written=tuple(texts.get(n, "") for n in range(max(texts) + 1)))

    def pick(self, **conventions: str) -> None:
        """Follow a textbook's conventions from now on, in every lesson."""
        self.conventions |= conventions
        self.update()

    def move(self, **changes: Any) -> None:
        """Change settings, and make the player go to the step and size that they now hold."""
        self.update(**changes)
        self.epoch += 1

    def edit(self, grammar: str) -> None:
        """Change the grammar. A wholly new one gets a place of its own, and the lesson stays."""
        key = self.key
        shown = self.lesson
        before = shown if self.is_edited(key) else self.base(key)
        self.update(grammar=grammar)
        is_new = self.pasted == key or edits.is_rewritten(self.lesson, shown)
        if not key.startswith(TYPED) and edits.is_rewritten(self.lesson, self.base(key)):
            mine, self.lessons[key] = edits.detached(self.lesson, self.base(key)), before
            self.open(self.keep_typed(edits.on_page(mine, self.lesson_page)))
            is_new = True
        self.pasted = self.key if is_new else ""
        if not is_new and shown.settings.step == "end":  # to see what became of the answer
            self.update(step="end")

    def undo(self) -> None:
        """Put this lesson back as it was opened. An edited grammar stays in the menu."""
        key = self.key
        if self.is_edited(key):
            self.keep_typed(replace(self.as_shown(), title=f"My version of {self.lesson.title}"))
        self.lessons[key], self.resumed = self.base(key), ""
        self.epoch += 1

    def back_to_lesson(self) -> None:
        """Undo the changes, and go on from the step at which the first was made."""
        step = self.left_at.get(self.key, "")
        self.undo()
        self.update(step=step)

    def clear_answers(self) -> None:
        self._drop_answers(self.key)
        self.move(answers=(), checked=(), written=(), drawn_for="")

    def start_afresh(self) -> None:
        self._drop_answers(self.key)
        self.undo()

    def remove(self, key: str | None = None) -> None:
        """Take a lesson that is not built in off the menu."""
        key = key or self.key
        if not key.startswith(OTHER_TAB):
            self._drop_answers(key)
        del self.bases[key], self.lessons[key]
        self.chosen |= {p: catalog.OPENS_ON[p] for p, shown in self.chosen.items() if shown == key}
        self.epoch += 1

    def _drop_answers(self, key: str) -> None:
        """Those of generated exercises stay, all but the one that is shown."""
        code = self.get(key).settings.code
        for name in self._exercises_of(key):
            if key != GENERATED or name == self.exercise_name(code):
                del self.works[name]

    def open(self, key: str, page: str | None = None) -> None:
        """Show a lesson: on this page, or on another. Homework is done on Practice alone."""
        page = "practice" if self.get(key).assignment else page
        self.chosen[page or self.page] = key
        self.going_to, self.dialog = page if page != self.page else None, ""
        self.epoch += 1

    def open_exercise(self, code: str, page: str | None = None) -> None:
        """Show a generated exercise. An edited grammar of the last one stays in the menu."""
        lesson = catalog.exercise_lesson(code).with_settings(**self.settings.conventions())
        if self.is_edited(GENERATED):
            self.keep_typed(replace(self.get(GENERATED), title="My version of an exercise"))
        self.add(GENERATED, lesson, page)

    def add(self, key: str, lesson: Lesson, page: str | None = None) -> None:
        """Take in a lesson that is not built in, or a shared state of one that is, and show it."""
        self.keep(key, lesson)
        self.open(key, page)

    def keep(self, key: str, lesson: Lesson) -> None:
        """Hold a lesson as the newest."""
        self.bases.pop(key, None)
        self.bases[key] = self.lessons[key] = lesson
        self.make_room(key)

    def make_room(self, spared: str = "") -> None:
        """Let the oldest lessons go if there is too much, but none that a page shows."""
        shown, total = {spared, *self.chosen.values()}, sum(map(self._characters, self.lessons))
        shown |= {*self.teaching.course, self.teaching.assignment}
        for key in [key for key in self.bases if key not in shown]:
            if len(self.bases) > OWN_LESSONS or total > OWN_CHARACTERS:
                total -= self._characters(key)
                del self.bases[key], self.lessons[key]

    def _characters(self, key: str) -> int:
        """A text that a lesson shares with its base counts once."""
        both = (text for lesson in (self.get(key), self.base(key)) for _, text in texts(lesson))
        return sum(map(len, set(both)))

    def keep_typed(self, lesson: Lesson) -> str:
        """Give a typed grammar a place in the menu, under a title of its own. Returns its key."""
        taken = {own.title for own in self.bases.values()}
        titles = chain([lesson.title], (f"{lesson.title} {n}" for n in count(2)))
        title = next(title for title in titles if title not in taken)
        key = TYPED + secrets.token_hex(4)  # a count would come out the same in two tabs
        self.keep(key, replace(lesson, title=title))
        return key

    def turn_to(self, page: str, carry: bool = True) -> None:
        """Follow the navigation bar. A visitor's own grammar comes along if it is on screen."""
        key, is_small = self.key, len(self.lesson.grammar) < CARRIED_CHARACTERS
        is_hidden = self.page == "teach" and self.teaching.tab != "lesson"
        carry &= not (is_hidden or self.lesson.assignment or self.lesson.course)
        self.page, carry = page, carry and (page != "treebank" or self.lesson.holds_trees)
        if carry and key != self.key and origin_of(key).startswith((TYPED, UPLOADED)) and is_small:
            self.open(key)
            self.update(step="")

    def follow_link(self, token: str) -> None:
        """Open a link, beside all other work, or go on from what was done when it was last open.

        The lessons after its first go back to their own pages.
        """
        first, *others = list(links.unpack(token).items())[:OWN_LESSONS]
        for name, lesson in [*reversed(others), first]:
            page = self.page if name == first[0] and not lesson.course else lesson.page
            origin = origin_of(name)[:200].encode(errors="replace").decode()
            if origin in catalog.built_in() and edits.is_rewritten(lesson, catalog.default(origin)):
                origin = TYPED + origin
            key = f"{LINKED}{digest(token)}:{origin}"
            if key not in self.bases:
                self.keep(key, lesson)
            self.open(key, page)
        is_resumed = self.holds_work(self.key) and not self.lesson.assignment
        self.resumed = self.key if is_resumed else ""


def current() -> Session:
    session: Session = st.session_state.setdefault("session", Session())
    return session
