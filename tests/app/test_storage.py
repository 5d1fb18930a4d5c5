"""A session to records and back: links, two tabs, drafts, the kept example and a fuzz."""

import json
import random
from dataclasses import replace

import pytest

from cyk_core import CykError
from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.lesson_files.records import Work
from lessons import address, catalog, storage
from lessons.session import Session
from tests.app.stored import reloaded, stored
from tests.lesson_files.mangling import mangled
from tests.machine import ROOT, rounds

KEPT = ROOT / "tests" / "lesson_files" / "kept"
WORK = Work(("S", "", "A"), (0, 2), (0,), (2, 2), ("0 missed a split",), 2, "Hint 2 of 3.", True)


def busy_session():
    (session := Session()).open("astronomers")
    session.update(sentence="stars saw ears", step="end")
    session.finished.add("astronomers")
    session.add(
        "file:kept.toml", Lesson.from_toml((KEPT / "lesson-1.toml").read_bytes()), "flagged"
    )
    session.update("file:kept.toml", grammar="S -> 'é'", flag_ratio=0.5)
    session.remarks["file:kept.toml"] = ("The file is not UTF-8.",)
    session.keep_work(session.exercise_name("E1-easy-symbols-1", "exercise"), WORK)
    session.editing, session.conventions = True, {"layout": "lower"}
    return session


@pytest.mark.parametrize("source", ["now", "format 1"])
def test_all_of_a_session_comes_back(source):
    session = busy_session()
    kept = stored(session) if source == "now" else json.loads((KEPT / "work-1.json").read_bytes())
    again, ledger = storage.load(kept, "step")
    for part in (
        "lessons",
        "bases",
        "chosen",
        "works",
        "finished",
        "editing",
        "conventions",
        "message",
    ):
        assert getattr(again, part) == getattr(session, part), part
    assert again.remarks["file:kept.toml"] == ("The file is not UTF-8.",)
    assert ledger.news(again) == {"records": [], "texts": {}}


def test_a_picked_layout_holds_in_every_lesson_and_in_its_links():
    session = Session()
    session.pick(layout="by-length", show="score")
    (session := reloaded(session)).open("baaba")
    session.undo()
    assert (session.settings.table, session.settings.show) == ("by-length", "score")
    (visitor := Session()).follow_link(address.token_of(session))
    assert (visitor.settings.table, visitor.conventions) == ("by-length", {})
    assert not session.holds_work("baaba")


def test_a_step_does_not_send_its_grammar_again_unless_it_is_missed():
    session, ledger = Session(), storage.Ledger()
    session.edit(grammar := "S -> 'a'\n" * 5_000)
    assert grammar in ledger.news(session)["texts"].values()
    session.update(step="0-1")
    assert len(json.dumps(ledger.news(session))) < 1_500
    ledger.send_again()
    assert grammar in ledger.news(session)["texts"].values()


def test_a_link_overwrites_nothing_and_goes_on_from_its_own_work():
    shared = replace(catalog.default("astronomers"), sentence="ears saw ears")
    session, token = busy_session(), links.pack({"astronomers": shared})
    session.conventions = {}
    session.follow_link(token)
    assert (session.lesson, session.origin, session.resumed) == (shared, "astronomers", "")
    session.update(sentence="stars saw stars")
    (session := reloaded(session)).follow_link(token)
    assert (session.lesson.current, session.resumed) == ("stars saw stars", session.key)
    session.start_afresh()
    assert (session.lesson, session.get("astronomers").current) == (shared, "stars saw ears")


def test_an_address_is_a_link_to_all_but_the_browser_that_wrote_it():
    (writer := Session()).open("astronomers")
    writer.update(sentence="ears saw ears")
    query = {"lesson": "astronomers", "s": address.token_of(writer)}
    for is_own, sentence in (True, "stars saw ears"), (False, "ears saw ears"):
        address.arrive(session := busy_session(), query, is_own)
        assert session.lesson.current == sentence


@pytest.mark.parametrize(
    ("key", "said"), [("nope", "no lesson named"), ("mine:1", "does not have")]
)
def test_an_address_that_names_nothing_says_so(key, said):
    address.arrive(session := Session(), {"lesson": key})
    assert said in session.message and session.key == "first-chart"


def test_undoing_leaves_the_answers_and_each_generated_exercise_has_an_address():
    session = busy_session()
    session.turn_to("practice")
    session.undo()
    session.open_exercise("E1-easy-best-7")
    assert address.name_of(session) == "E1-easy-best-7"
    session.clear_answers()
    assert address.go_to(session, "E1-easy-symbols-1") and list(session.works.values()) == [WORK]
    session.clear_answers()
    assert not session.works


def test_two_tabs_answers_are_joined_and_a_cleared_cell_stays_clear():
    first, second = Session(), Session()
    first.keep_work("x", replace(Work().with_answers(("A", "B", "C", "")), checked=(0, 1)))
    second.keep_work("x", Work().with_answers(("", "Z", "Y", "D")).with_answers(("", "Z", "", "D")))
    work = reloaded(first, second).works["x"]
    assert (work.answers, work.checked) == (("A", "Z", "", "D"), (0,))


def test_another_tabs_version_is_listed_only_if_it_holds_other_work():
    tabs = [Session() for _ in range(4)]
    tabs[0].update(step="0-1")
    for tab, sentence in zip(tabs[1:], ["stars", "ears", "ears"], strict=True):
        tab.update(sentence=sentence)
    session = reloaded(*tabs)
    assert [lesson.current for lesson in session.lessons.values()] == ["ears", "stars"]


def test_what_never_reached_the_server_is_applied_and_kept():
    def unsent(number, name, **fields):
        return {"id": number, "name": name, "text": "", "unsent": fields}

    records = [
        unsent(1, "lesson/first-chart", grammar="S -> 'half"),
        unsent(2, "lesson/l1-normal-form", conversion="S -> A B", step="3"),
        unsent(3, "work/x", answers=["S"]),
    ]
    session, ledger = storage.load({"records": records}, "step")
    storage.apply_drafts(session, ledger)
    assert (session.lesson.grammar, session.editing) == ("S -> 'half", True)
    assert session.get("first-chart") == catalog.default("first-chart")
    assert session.get("l1-normal-form").settings.conversion == "S -> A B"
    written = {record["name"] for record in ledger.news(session)["records"]}
    assert {"work/x", f"lesson/{session.key}", "lesson/l1-normal-form"} <= written


def test_removing_a_grammar_removes_its_record():
    session, ledger = Session(), storage.Ledger()
    session.edit("S -> 'a'")
    name = f"lesson/{session.key}"
    ledger.news(session)
    session.remove()
    assert {r["name"]: r["text"] for r in ledger.news(session)["records"]}[name] == ""
    assert session.key == "first-chart"


def test_a_newer_record_is_left_alone_and_costs_no_other():
    parcel = stored(busy_session())
    parcel["records"][0]["text"] = '{"format": 2}'
    session, ledger = storage.load(parcel, "step")
    assert "1 piece" in session.message and "newer" in session.message
    assert (ledger.unreadable, list(session.works.values())) == ([1], [WORK])


def test_many_records_cannot_multiply_one_long_text(monkeypatch):
    monkeypatch.setattr(storage, "MOST_BYTES", 1_000_000)
    session = Session()
    session.edit("S -> 'a'\n" * 10_000)
    parcel = stored(session)
    own = next(record for record in parcel["records"] if "mine:" in record["name"])
    parcel["records"] = [own | {"id": n, "name": f"lesson/mine:{n}"} for n in range(50)]
    session, _ = storage.load(parcel, "step")
    assert len(session.bases) == 1_000_000 // 90_000 and "too much" in session.message


def test_edits_of_built_in_lessons_are_bounded_together(monkeypatch):
    monkeypatch.setattr("lessons.session.OWN_CHARACTERS", 5_000)
    session = Session()
    session.update("baaba", conversion="#" * 3_000)
    with pytest.raises(CykError, match="too large together"):
        session.update("total", conversion="#" * 3_000)


def test_a_fuzz_of_stored_work():
    chance, outcomes, seed = random.Random(4), set(), stored(busy_session(), busy_session())
    for record in seed["records"]:
        record["unsent"] = {"sentence": "a", "answers": ["S"], "corpus": "a\nb"}
    for _ in range(rounds(900)):
        parcel = json.loads(json.dumps(seed))
        if chance.random() < 0.5:
            parcel = mangled(parcel, chance)
        else:
            record = chance.choice(parcel["records"])
            record["text"] = json.dumps(mangled(json.loads(record["text"]), chance))
        session, ledger = storage.load(parcel, "step")
        storage.apply_drafts(session, ledger)
        outcomes.add(bool(session.message))
        again = reloaded(session)
        assert (again.lessons, again.works, again.message) == (session.lessons, session.works, "")
        assert all(session.get(key).title is not None for key in session.chosen.values())
    assert outcomes == {True, False}


def test_a_typed_text_has_a_lesson_files_limits():
    with pytest.raises(CykError, match="sentence has 100,002 characters"):
        Session().update(sentence="a " * 50_001)
