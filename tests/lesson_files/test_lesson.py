"""Lesson files and links. Those in kept/ were saved in format 1, and must always open."""

import base64
import json
import random
import re
import zlib
from dataclasses import asdict
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cyk_core import CykError
from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson, Settings, Stop

KEPT = Path(__file__).parent / "kept"
HEAD = "format = 1\ntitle = 't'\ngrammar = 'S -> a'\n"
QUESTION = "[[stops]]\ntext = 'q'\ncell = [0, 1]\nchoices = ['a', 'b']\nanswer = 2\n"


def test_a_kept_lesson_and_link_open_whole():
    (linked,) = links.unpack((KEPT / "link-1.txt").read_text().strip()).values()
    meaning = json.loads((KEPT / "meaning-1.json").read_text())
    for lesson in linked, Lesson.from_toml((KEPT / "lesson-1.toml").read_bytes()):
        opened = json.loads(json.dumps(asdict(lesson)))
        opened["settings"] = {name: opened["settings"][name] for name in meaning["settings"]}
        opened["stops"] = [
            {name: stop[name] for name in meaning["stops"][0]} for stop in opened["stops"]
        ]
        assert {name: opened[name] for name in meaning} == meaning


def test_a_kept_lesson_with_turns_opens_whole():
    lesson = Lesson.from_toml((KEPT / "turns-1.toml").read_bytes())
    assert lesson.settings == Settings(mode="count", predict=True, exercise=True, given=1, grow="a")
    asked = {"choices": ("one", "two"), "answer": 2, "feedback": ("Count the gaps.", "")}
    assert lesson.stops == (Stop(cell=(0, 2), turn=True), Stop("How many splits?", (0, 3), **asked))


def test_a_kept_treebank_opens_whole():
    lesson = Lesson.from_toml((KEPT / "treebank-1.toml").read_bytes())
    rules = (
        "TOP → S^<TOP>",
        "S^<TOP> → N S|<V-N>^<TOP>",
        "N → 'a'",
        "S|<V-N>^<TOP> → V N",
        "V → '<unk>'",
    )
    assert tuple(map(str, lesson.read_grammar().rules)) == rules
    assert (lesson.settings.gold, lesson.settings.guesses, lesson.settings.chart) == (
        "(S b)",
        "()",
        "{}",
    )


@given(st.text(), st.text("ab'\"\\\n\r\t é"), st.floats(0, 1e9))
def test_saving_and_opening_changes_nothing(title, grammar, ratio):
    settings = Settings(flag_ratio=ratio, flagged=(title,), guide=False)
    lesson = Lesson(
        title, grammar, (title, ""), "", settings=settings, stops=(Stop(grammar, (0, 1)),)
    )
    assert Lesson.from_toml(lesson.to_toml().encode()) == lesson
    assert links.unpack(links.pack({"key": lesson})) == {"key": lesson}


def test_the_examples_in_a_saved_file_work_once_their_marks_are_taken_off():
    saved = Lesson("t", "S -> a").to_toml()
    lesson = Lesson.from_toml(re.sub(r"(?m)^# (?=\w+ = |\[\[)", "", saved))
    assert (bool(lesson.goal), [stop.cell for stop in lesson.stops]) == (True, [(0, 2)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = 't'", "format = 1"),
        ("format = 2", "newer"),
        (HEAD + "goal = oops", "line 4"),
        ("format = 1\ntitle = 't'", "grammar is missing"),
        (HEAD + "sentenses = []", "Did you mean sentences"),
        (HEAD + "sentences = 'a'", "sentences must be a list"),
        (HEAD + "[settings]\nmode = 'fast'", "settings.mode must be best"),
        (HEAD + "[settings]\niterations = 0", "from 1 to 100"),
        (HEAD + "[[stops]]\ntext = 'q'", "stop 1: give either cell"),
        (
            HEAD + "[[stops]]\ntext = 'q'\ncell = [0, 1]\nchoices = ['a']\nanswer = 2",
            "stop 1: answer",
        ),
        (HEAD + QUESTION + "turn = true", "stop 1: give either choices or turn"),
        (HEAD + QUESTION + "feedback = ['x']", "a text for each of its 2 choices"),
    ],
)
def test_mistakes_in_a_lesson_file(text, message):
    with pytest.raises(CykError, match=message):
        Lesson.from_toml(text)


def token(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()


def test_bad_links():
    good = (KEPT / "link-1.txt").read_text().strip()
    for bad in (
        good[:-9],
        good[:50] + "A" + good[50:],
        "x",
        "1.é",
        token(b"[1]"),
        token(b"[" * 9999),
    ):
        with pytest.raises(CykError, match="damaged"):
            links.unpack(bad)
    with pytest.raises(CykError, match="newer"):
        links.unpack("2.abc")
    with pytest.raises(CykError, match="more than a link may hold"):
        links.unpack(token(b" " * 50_000_000))


def test_a_large_grammar_gets_no_link():
    noise = random.Random(0).randbytes(20_000).hex()
    assert links.pack({"key": Lesson("t", f"S -> '{noise}'")}) is None
