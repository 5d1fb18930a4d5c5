"""A session as records for the visitor's browser, and those records as a session again.

Where two tabs have changed the same thing, the browser has a version from each. It hands them
over in order, with the one to go on from last.
"""

from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.lesson_files import edits, records
from cyk_core.lesson_files.lesson import CONVENTIONS, Lesson, Settings
from cyk_core.lesson_files.pages import PAGES
from cyk_core.lesson_files.records import Convention, Edited, Finished, Place, Teaching, Value, Work
from cyk_core.lesson_files.schema import build, is_text
from cyk_core.limits import checkpoint
from cyk_core.practice.answers import LONGEST
from cyk_core.prose import counted
from lessons import cache, catalog
from lessons.keys import OTHER_TAB, digest
from lessons.session import Session

MOST_RECORDS, MOST_BYTES, MOST_CELLS, LONGEST_KEY = 1_000, 100_000_000, 100, 2_000
TEACHING = "teaching/all"
REPEATED = 4  # the latest records go out again, since Streamlit may skip a message
DRAFTS = (
    "step",
    "sentence",
    "conversion",
    "other_grammar",
    "corpus",
    "grammar",
)  # applied in order


class Version(NamedTuple):
    """One tab's version of a record."""

    id: int
    name: str
    value: Value | CykError
    unsent: Mapping[str, Any]


@dataclass
class Ledger:
    """What the browser has been given."""

    known: dict[str, Value] = field(default_factory=dict)
    written: dict[str, dict[str, Any]] = field(default_factory=dict)  # the latest last
    sent_texts: set[str] = field(default_factory=set)
    unreadable: list[int] = field(default_factory=list)  # versions to be left as they are
    drafts: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # by the lesson's key

    def news(self, session: Session) -> dict[str, Any]:
        """The records that have changed, and the texts that they need. An empty one is removed."""
        now, texts = dict(_values(session, self.known)), dict[str, str]()
        changed = [name for name in self.known | now if now.get(name) != self.known.get(name)]
        for name in changed:
            self.written.pop(name, None)
            self.written[name] = _record(name, now.get(name), texts)
        self.known = now
        latest = list(self.written.items())[-len(changed) - REPEATED :]
        new = {name: text for name, text in texts.items() if name not in self.sent_texts}
        self.sent_texts.update(new)
        return {"records": [record for _, record in latest], "texts": new}

    def send_again(self) -> None:
        self.sent_texts.clear()
        self.known |= dict.fromkeys(self.written, Place(""))  # which no value equals


def _values(session: Session, known: Container[str]) -> Iterator[tuple[str, Value]]:
    for key, lesson in session.lessons.items():
        remarks = session.remarks.get(key, ())
        yield f"lesson/{key}", Edited(lesson, session.base(key), key not in session.bases, remarks)
    yield from ((f"work/{name}", work) for name, work in session.works.items())
    yield from ((f"finished/{key}", Finished()) for key in session.finished)
    yield from ((f"convention/{name}", Convention(v)) for name, v in session.conventions.items())
    if session.teaching != Teaching() or TEACHING in known:
        yield TEACHING, session.teaching
    for page, key in session.chosen.items():
        place = Place(key, session.editing and page == session.page)
        if place != Place(catalog.OPENS_ON[page]) or f"page/{page}" in known:
            yield f"page/{page}", place


def _record(name: str, value: Value | None, texts: dict[str, str]) -> dict[str, Any]:
    needs = []

    def set_apart(text: str) -> str:
        needs.append(cache.kept(("digest", text), lambda: digest(text), lambda _: len(text)))
        texts[needs[-1]] = text
        return needs[-1]

    text = records.write(value, set_apart) if value else ""
    return {"name": name, "text": text, "needs": needs, "work": _is_work(value)}


def _is_work(value: Value | None) -> bool:
    if isinstance(value, Edited):
        return not value.is_built_in or edits.differ_in_work(value.lesson, value.base)
    return not isinstance(value, Place)


def load(stored: Any, page: str) -> tuple[Session, Ledger]:
    """What a browser has handed over. A record that cannot be read costs only itself."""
    texts = {k: text for k, text in _part(stored, "texts", dict).items() if isinstance(text, str)}
    session, ledger = Session(page), Ledger(sent_texts=set(texts))
    found, reasons = dict[str, list[Version]](), list[str]()
    for version in _versions(_part(stored, "records", list)[-MOST_RECORDS:], texts):
        if isinstance(version.value, CykError):
            ledger.unreadable.append(version.id)
            reasons.append(str(version.value))
        else:
            found.setdefault(version.name, []).append(version)
    for name, versions in found.items():
        key, value = name.partition("/")[2], versions[-1].value
        if isinstance(value, Edited):
            _take_lesson(session, ledger, key, versions)
        elif isinstance(value, Work):
            _take_work(session, key, versions)
        elif isinstance(value, Finished):
            session.finished.add(key)
        elif isinstance(value, Convention):
            session.conventions[key] = value.value
        elif isinstance(value, Teaching):
            session.teaching = value
    for name in PAGES:
        place = found[f"page/{name}"][-1].value if f"page/{name}" in found else None
        if isinstance(place, Place) and session.knows(place.lesson):
            session.chosen[name] = place.lesson
            session.editing |= place.editing and name == page
    session.make_room()
    ledger.known = dict(_values(session, found))
    for name in ledger.known:  # so that what was joined or unsent is written back
        if name.startswith("work/") and isinstance(work := found[name][-1].value, Work):
            ledger.known[name] = work
    if reasons:
        count = counted(len(reasons), "piece")
        session.message = f"{count} of your saved work could not be opened. {reasons[0]}"
    return session, ledger


def _versions(sent: list[Any], texts: Mapping[str, str]) -> Iterator[Version]:
    """Many short records could name one long text, so what they come to in all is bounded."""
    spent = 0

    def find(name: object) -> str:
        nonlocal spent
        if not isinstance(name, str) or name not in texts:
            raise CykError("A part of it is missing.")
        if (spent := spent + records.bytes_of(texts[name])) > MOST_BYTES:
            raise CykError("There is too much of it.")
        return texts[name]

    for each in sent:
        checkpoint()
        name, text = _part(each, "name", str), _part(each, "text", str)
        value: Value | CykError
        try:
            value = _value(name, text, find)
        except CykError as error:
            value = error
        yield Version(abs(_part(each, "id", int)), name, value, _part(each, "unsent", dict))


def _value(name: str, text: str, find: Callable[[object], str]) -> Value:
    """A record with no text holds nothing but what is unsent."""
    kind, _, key = name.partition("/")
    if not is_text(key) or len(key) > LONGEST_KEY:
        raise CykError("It is damaged.")
    if kind == "lesson":
        default = catalog.default(key) if catalog.has(key) else None
        if default and not text:
            return Edited(default, default, is_built_in=True)
        return records.read_edited(text, find, default)
    if kind == "work":
        work = records.read(Work, text) if text else Work()
        if max(map(len, (work.answers, work.typed, work.checked, work.hints, work.slips))) > 2_000:
            raise CykError("It is too large.")
        return work
    if kind == "page" and key in PAGES:
        return records.read(Place, text)
    if name == TEACHING:
        teaching = records.read(Teaching, text)
        return replace(teaching, course=teaching.course[: limits.COURSE_LESSONS])
    if kind == "finished":
        return records.read(Finished, text)
    if kind == "convention" and key in CONVENTIONS:
        picked = records.read(Convention, text)
        if build(Settings, {key: picked.value}, "", []):
            return picked
    raise CykError("It needs a newer CYK Lab.")


def _part(table: Any, name: str, kind: type) -> Any:
    """What a browser sent under a name, or an empty one of its kind."""
    return table[name] if isinstance(table, dict) and type(table.get(name)) is kind else kind()


def as_answers(typed: list[Any]) -> tuple[str, ...]:
    return tuple(text[:LONGEST] if is_text(text) else "" for text in typed[:MOST_CELLS])


def _take_work(session: Session, name: str, versions: list[Version]) -> None:
    work = Work()
    for version in versions:
        assert isinstance(version.value, Work)
        answers = _part(version.unsent, "answers", list) or list(version.value.answers)
        work = version.value.with_answers(as_answers(answers)).joined(work)
    session.keep_work(name, work)


def _take_lesson(session: Session, ledger: Ledger, key: str, versions: list[Version]) -> None:
    """The last version is the lesson. Any other with work of its own is put beside it."""
    taken: list[Lesson] = []
    for version in reversed(versions):
        edited, name = version.value, f"{OTHER_TAB}{version.id}:{key}" if taken else key
        assert isinstance(edited, Edited)
        is_new = all(edits.differ_in_work(edited.lesson, other) for other in taken)
        has_draft = set(version.unsent) - {"step"}
        if not taken or has_draft or (is_new and _is_work(edited)):
            taken.append(edited.lesson)
            if name != key or not edited.is_built_in:
                session.bases[name] = edited.base
            session.lessons[name], session.remarks[name] = edited.lesson, edited.remarks
            ledger.drafts[name] = version.unsent


def apply_drafts(session: Session, ledger: Ledger) -> None:
    """What was typed, or stepped to, and never reached the server."""
    drafts, ledger.drafts = ledger.drafts, {}
    for key, draft in drafts.items():
        for task in range(limits.ASSIGNED_TASKS) if session.knows(key) else ():
            if is_text(text := draft.get(f"written-{task}")):
                session.write_answer(task, text, key)
        for name in DRAFTS if session.knows(key) else ():
            if not is_text(text := draft.get(name)):
                continue
            lesson, value = session.get(key), tuple(text.split("\n")) if name == "corpus" else text
            if value == {"grammar": lesson.grammar, "sentence": lesson.current}.get(name):
                continue
            if name == "grammar" and key == session.key:
                session.edit(text)
                session.editing = True
            else:
                session.update(key, **{name: value})
