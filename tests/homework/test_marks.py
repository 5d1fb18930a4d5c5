import csv
import io
import json
import random
import zipfile
from itertools import product

import nltk
import pytest

from cyk_core import Assignment, Grammar, assign, grade, mark
from cyk_core.homework import trouble
from cyk_core.homework.assignment import Assigned, fingerprint
from tests.homework.classmates import cells, hand_in, zipped

CODES = ["E1-medium-symbols-1", "E1-medium-count-2", "E1-hard-best-3", "E1-easy-inside-4"]
WEEK = assign(CODES, "Week 1")
GOOD = hand_in(WEEK, "s1")
PAIRS = Assignment(
    "T", (Assigned("chart", grammar="S -> S S [0.4] | 'a' [0.6]", sentence="aaaa", fill="best"),)
)


def one_answer(task, answer):
    file = json.dumps({"format": 1, "student": "s1", "answers": [answer]}).encode()
    return mark(Assignment("T", (task,)), {"f": file}).students[0]


@pytest.mark.parametrize("per_student", [False, True])
def test_right_charts_get_full_marks_and_others_what_practice_gives(per_student):
    week = assign(CODES, "T", per_student=per_student)
    slips = {"a": "", "b": "sum for maximum", "c": "late", "d": "wrong order"}
    files = {name: hand_in(week, name, slip, score=99) for name, slip in slips.items()}
    right, *others = mark(week, files).students
    assert (right.score, right.out_of, right.mistakes) == (61, 61, {})
    for marks in others:
        graded = [
            grade(
                it,
                {
                    tuple(map(int, k.split("-"))): v
                    for k, v in cells(it, slips[marks.student]).items()
                },
            )
            for it in week.exercises(marks.student)
        ]
        assert [task.score for task in marks.tasks] == [it.score for it in graded]
        assert 0 < marks.score < marks.out_of


@pytest.mark.parametrize("task", ["symbols", "best", "outside", "tree"])
def test_an_empty_chart_earns_nothing_though_it_follows_from_itself(task):
    assigned = Assigned("exercise", code=f"E1-medium-{task}-1")
    dashes = {f"{i}-{j}": "-" for j in range(6) for i in range(j)}
    assert [one_answer(assigned, it).score for it in ({}, {"0-5": "-"}, dashes)] == [0, 0, 0]


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ("S -> aSb | ε", ""),
        ("X -> a S | ε\nS -> X b", ""),
        ("S -> aSb | ab", "missing sentence"),
        ("S -> aSb | SS | ε", "extra sentence"),
        ("S -> aSb | aaaaabbbb | ε", "extra sentence"),
        ("just words", "unreadable grammar"),
    ],
)
def test_a_written_grammar_is_right_or_has_a_mistake(answer, mistake):
    marks = one_answer(Assigned("write", "a^n b^n", grammar="S -> aSb | ε"), {"grammar": answer})
    assert (marks.score, [*marks.mistakes]) == ((0, [mistake]) if mistake else (5, []))


def test_the_counterexample_is_a_shortest_one_by_nltk():
    def language(text):
        parser = nltk.ChartParser(nltk.CFG.fromstring(text))
        strings = (s for n in range(1, 6) for s in product("ab", repeat=n))
        return {s for s in strings if any(True for _ in parser.parse(s))}

    chance, model = random.Random(1), "S -> 'a' S 'b' | 'a' 'b' | S S"
    task, right = Assigned("write", "Balanced", grammar=model, max_words=5), language(model)
    for _ in range(12):
        answer = "S -> 'a' 'b' | 'a' S 'b' | " + " ".join(chance.choices(["S", "'a'", "'b'"], k=3))
        found = one_answer(task, {"grammar": answer}).tasks[0].verdict.sentence
        differ = language(answer) ^ right
        assert found in ([s for s in differ if len(s) == min(map(len, differ))] or [None])


@pytest.mark.parametrize(
    ("recipe", "answer", "mistake"),
    [
        ("hopcroft", "S -> A X | A B\nX -> S B\nA -> a\nB -> b", ""),
        ("sipser", "S -> A X | A B\nX -> S B\nA -> a\nB -> b", "missing sentence"),
        ("sipser", "S0 -> A X | A B | ε\nS -> A X | A B\nX -> S B\nA -> a\nB -> b", ""),
        ("hopcroft", "S -> aSb | ab", "not in normal form"),
        ("hopcroft", "S -> A B\nA -> a\nB -> b", "missing sentence"),
    ],
)
def test_a_conversion_needs_the_form_and_the_language(recipe, answer, mistake):
    task = Assigned("convert", grammar="S -> aSb | ε", recipe=recipe, points=7)
    marks = one_answer(task, {"grammar": answer})
    assert (marks.score, [*marks.mistakes]) == ((0, [mistake]) if mistake else (7, []))


def test_a_language_of_long_sentences_is_not_matched_by_an_empty_one():
    task = Assigned("write", "Long", grammar=Grammar.from_text("S -> " + "'a' " * 15).to_text())
    assert one_answer(task, {"grammar": "S -> S 'a'"}).mistakes == {"missing sentence": 1}


BAD = {
    "cut": (GOOD[:50], "damaged or cut short, at line 1"),
    "empty": (b"", "It is empty"),
    "copy.html": (b"<!doctype html>", "It is no hand-in"),
    "essay.docx": (zipped({"word.xml": "x"}), "It is no hand-in"),
    "deep": (b'{"a":' + b"[" * 200_000, "nested too deeply"),
    "large": (GOOD + b" " * 10**6, "larger than a hand-in can be"),
    "newer": (hand_in(WEEK, "s2", format=2), "newer CYK Lab"),
    "nameless": (hand_in(WEEK, " \x1b"), "names no"),
    "number": (hand_in(WEEK, "s2", answers=[{"0-1": 3}]), "in task 1, “0-1” is not a text"),
    "digits": (GOOD.replace(b"1", b"1" * 5000, 1), "It is no hand-in"),
    "short": (hand_in(WEEK, "s2", answers=[{}]), "It answers 1 task, and this assignment has 4"),
    "stray": (hand_in(WEEK, "s2", answers=[{}, {}, {}, {"0-5": "S"}]), "task 4 has no “0-5”"),
    "foreign": (
        hand_in(WEEK, "s2", **{"title": "Week 2"}).replace(b"{", b'{"assignment":"f",', 1),
        "another assignment, “Week 2”",
    ),
    "again": (hand_in(WEEK, "S1", "late"), "a repeat, from “S1”, with other answers"),
    "cut.zip": (zipped({"x": GOOD})[:-30], "The zip is damaged"),
}


@pytest.mark.parametrize("name", BAD)
@pytest.mark.parametrize("pack", [dict, lambda files: {"all.zip": zipped(files)}])
def test_a_bad_file_is_named_and_stops_no_other(name, pack):
    report = mark(WEEK, pack({"one": GOOD, name: BAD[name][0], "last": hand_in(WEEK, 77)}))
    assert [(it.student, it.score) for it in report.students] == [("77", 61), ("s1", 61)]
    (problem,) = report.problems
    assert f"{name}: " in problem and BAD[name][1] in problem


def test_of_two_hand_ins_the_later_counts_and_a_bad_one_hides_neither():
    def saved(day, slip, tasks=WEEK):
        file = json.loads(hand_in(WEEK, "s1", slip, saved=f"2026-03-{day}T10:00:00+00:00"))
        return json.dumps(file | {"assignment": fingerprint(tasks)}).encode()

    report = mark(WEEK, {"a": saved(10, "late"), "b": saved(11, ""), "c": saved(12, "", PAIRS)})
    assert [(it.file, it.score) for it in report.students] == [("b", 61)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_platforms_zip_with_folders_clutter_and_a_zip_inside(encoding):
    files = {
        "s1_assignsubmission_file/": b"",
        "s1_assignsubmission_file/hand-in.json": GOOD.decode().encode(encoding),
        "../../s2.zip": zipped({"hand-in.txt": hand_in(WEEK, "s2"), "__MACOSX/._x": b"\0"}),
        ".DS_Store": b"\0",
    }
    report = mark(WEEK, {"all.zip": zipped(files)})
    assert ([it.student for it in report.students], report.problems) == (["s1", "s2"], ())


def test_a_zip_past_a_limit_is_refused_and_stops_no_other(monkeypatch):
    monkeypatch.setattr("cyk_core.limits.ZIP_FILES", 20)
    monkeypatch.setattr("cyk_core.limits.ZIP_BYTES", 3_000_000)
    many = zipped({f"{n}": b"" for n in range(15)})
    files = {
        "many.zip": zipped({f"{n}": b"" for n in range(21)}),
        "nested.zip": zipped({"a.zip": many, "b.zip": many}),
        "large.zip": zipped({f"{n}": bytes(900_000) for n in range(4)}),
        "odd.zip": zipped({"x": GOOD}, zipfile.ZIP_BZIP2),
        "good": GOOD,
    }
    report = mark(WEEK, files)
    assert [problem.partition(". ")[0] for problem in report.problems] == [
        "many.zip: The zip holds over 20 files",
        "nested.zip: The zip holds over 20 files",
        "large.zip: The zip unpacks to over 3 MB",
        "odd.zip/x: It is packed in an unusual way",
    ]
    assert len(report.students) == 1


def test_mangled_files_and_zips_are_marked_or_named():
    chance, week = random.Random(0), assign(CODES[:1], "T")
    for whole in hand_in(week, "s1"), zipped({"a": hand_in(week, "s1")}):
        for _ in range(600):
            data = bytearray(whole)
            for _ in range(chance.randint(1, 3)):
                data[chance.randrange(len(data))] = chance.randrange(256)
            report = mark(week, {"f": bytes(data)})
            assert len(report.students) + len(report.problems) == 1


def test_names_stay_text_in_a_spreadsheet():
    names = ["=1+1", "\t@SUM(A1)", 'a,"b";=c', "x\r\n-y", "\u202e+z"]
    report = mark(WEEK, {f"={n}": hand_in(WEEK, name) for n, name in enumerate(names)})
    heading, *rows = csv.reader(io.StringIO(report.to_csv()))
    assert heading == [
        "Student",
        "Task 1",
        "Task 2",
        "Task 3",
        "Task 4",
        "Total",
        "Out of",
        "Carried",
        "File",
    ]
    assert [row[0] for row in rows] == ["'+z", "'=1+1", "'@SUM(A1)", 'a,"b";=c', "x -y"]
    assert rows[1][1:] == ["15", "15", "21", "10", "61", "61", "0", "'=0"]
    assert report.to_frame().loc["=1+1", "Total"] == 61


def test_the_class_trouble_counts_students_and_points_to_a_cell():
    slips = ["sum for maximum", "sum for maximum", "forgotten weight", ""]
    report = mark(PAIRS, {f"{n}": hand_in(PAIRS, f"s{n}", it) for n, it in enumerate(slips)})
    found = [(it.slip.name, it.students, it.slip.span) for it in trouble.commonest(report)]
    assert found == [("sum for maximum", 2, (0, 3)), ("forgotten weight", 1, (0, 2))]
    pairs, longer = [(0, 2), (1, 3), (2, 4)], [(0, 3), (1, 4), (0, 4)]
    assert trouble.wrong_cells(report, 0) == dict.fromkeys(pairs, 1) | dict.fromkeys(longer, 3)


def test_a_mark_does_not_depend_on_who_was_marked_before():
    task = Assigned("write", "Pairs", grammar="S -> X X S | ε\nX -> 'a' | 'b'")
    answers = [task.grammar, "S -> aaS | ε", "S -> aaS | abS | baS | bbS | ε", "S -> aaS | c | ε"]
    found = [one_answer(task, {"grammar": it}).tasks[0].verdict.sentence for it in answers * 2]
    assert found == [None, ("a", "b"), None, ("c",)] * 2
