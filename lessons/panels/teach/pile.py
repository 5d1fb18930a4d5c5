"""The hand-ins so far. They stay in this session's memory: never in the cache, nor on disk."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework.archives import unpacked
from cyk_core.homework.assignment import Assignment, fingerprint
from cyk_core.homework.class_report import ClassReport, Opened, opened, report_on
from cyk_core.homework.hand_ins import HandIn, plain
from cyk_core.homework.marks import Examiner
from lessons import cache
from lessons.panels import toml_files
from lessons.panels.teach import drafts
from lessons.session import Session

HELD_BYTES = 30_000_000


@dataclass
class Pile:
    """The hand-ins so far, and what is being looked at."""

    files: list[Opened] = field(default_factory=list)
    examiner: Examiner | None = None
    report: ClassReport | None = None
    task: int | None = None
    student: int = 0
    any_version: bool = False  # are those for other versions of the assignment marked too?

    def marked(self, assignment: Assignment) -> ClassReport:
        """A marking that was cut off goes on from where it was."""
        if not self.examiner or self.examiner.assignment != assignment:
            self.examiner, self.report, self.task = Examiner(assignment), None, None
        if not self.report:
            others = self.for_other_versions(assignment) if self.any_version else {}
            files = [others.get(n, file) for n, file in enumerate(self.files)]
            self.report, self.student = report_on(self.examiner, files), 0
        return self.report

    def for_other_versions(self, assignment: Assignment) -> dict[int, Opened]:
        """By their places, and with no fingerprint."""
        known, title = ("", fingerprint(assignment)), plain(assignment.title)
        return {
            n: (name, it._replace(assignment=""))
            for n, (name, it) in enumerate(self.files)
            if isinstance(it, HandIn) and it.title == title and it.assignment not in known
        }

    def take_any_version(self, is_on: bool) -> None:
        self.any_version, self.report = is_on, None


def held() -> Pile:
    pile: Pile = st.session_state.setdefault("pile", Pile())
    return pile


def take(session: Session, files: Mapping[str, bytes]) -> None:
    pile = held()
    pile.report, size = None, _size(pile.files)
    for name, data in files.items():
        if name.lower().endswith(".toml"):
            try:
                key = toml_files.keep(session, name, data)[0]
                if not session.get(key).assignment:
                    raise CykError("It is a lesson, and not an assignment.")
                session.teach(assignment=key)
            except CykError as error:
                pile.files.append((name, error))
        else:
            new = list(opened(unpacked(name, data)))
            size += _size(new)
            if size > HELD_BYTES or len(pile.files) + len(new) > limits.ZIP_FILES:
                raise CykError(f"There is no room for {name} or the files after it. Use cyk mark.")
            pile.files += new
    _find_assignment(session, {it.assignment for _, it in pile.files if isinstance(it, HandIn)})


def _size(files: list[Opened]) -> int:
    return sum(it.size for _, it in files if isinstance(it, HandIn))


def _find_assignment(session: Session, wanted: set[str]) -> None:
    """The one that the hand-ins were made for, if this browser has it."""
    if fingerprint(drafts.current(session)) not in wanted:
        for key in reversed(drafts.keys(session)):
            if fingerprint(cache.draft_of(session.get(key))) in wanted:
                session.teach(assignment=key)
