import random
from dataclasses import replace

import pytest

from cyk_core import Assignment, CykError, Exercise, assign, mark
from cyk_core.homework.assignment import Assigned, as_lesson, fingerprint
from cyk_core.lesson_files import links
from tests.homework.classmates import KEPT

TEXT = (KEPT / "assignment-1.toml").read_text(encoding="utf-8")


def test_the_kept_assignment_link_and_hand_in_mean_what_they_did():
    kept = Assignment.from_toml(TEXT)
    (lesson,) = links.unpack((KEPT / "assignment-link-1.txt").read_text().strip()).values()
    assert Assignment.from_toml(lesson.assignment) == kept
    assert (kept.to_toml(), as_lesson(kept)) == (TEXT, lesson)
    assert kept.exercises("Zoë s001")[1].code == "E1-easy-count-424757524"
    report = mark(kept, [KEPT / "hand-in-1.json"])
    (marks,) = report.students
    assert (marks.student, report.problems) == ("Zoë s001", ())
    assert [(it.score, it.out_of) for it in marks.tasks] == [
        (10, 10),
        (10, 10),
        (5, 6),
        (3, 3),
        (0, 5),
    ]
    assert marks.mistakes == {"sum for maximum": 1, "missing sentence": 1}


def test_a_name_draws_exercises_of_the_same_kind_however_it_is_typed():
    codes = ["E1-easy-best-1", "E1-easy-best-2"]
    drawn, shared = assign(codes, "T", per_student=True), assign(codes, "T")
    assert shared.exercises("s1") == [*map(Exercise.from_code, codes)]
    assert drawn.exercises("Zoë  S1 ") == drawn.exercises("zoe\u0308 s1")
    sets = {tuple(it.code for it in drawn.exercises(f"s{n}")) for n in range(30)}
    assert len(sets) == 30
    assert all(code.startswith("E1-easy-best-") for pair in sets for code in pair)


def test_only_a_change_to_the_answers_makes_another_assignment():
    def after(old, new):
        assert old in TEXT
        return fingerprint(Assignment.from_toml(TEXT.replace(old, new)))

    kept = after("", "")
    harmless = [("A kept", "My"), ("Mind", "Heed"), ("points = 3", "points = 9"), (" | ", "  |  ")]
    assert {after(*change) for change in [*harmless, ("\n", "\r\n")]} == {kept}
    changes = [("0.4", "0.3"), ("a a a", "a a"), ("symbols-1", "symbols-2"), ("hopcroft", "sipser")]
    assert len({kept, *(after(*change) for change in changes)}) == 5


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "format 2, which needs a newer"),
        ("format = 1", "", "needs the line format = 1"),
        ('"A kept assignment"', '" "', "It needs a title"),
        ("per_student", "per_pupil", "task 2: “per_pupil” is not a known key"),
        ('kind = "chart"', 'kind = "table"', "task 3: kind must be exercise, chart"),
        ("E1-easy-count-2", "E1-easy", "Task 2: “E1-easy” is no exercise code"),
        ('"a a a"', f'"{"a " * 13}"', "Task 3: The sentence must have 1 to 12 words"),
        ('"a a a"\nfill = "best"', '"b"\nfill = "tree"', "Task 3: The sentence is rejected"),
        (
            "points = 3",
            'sentence = "a"',
            "Task 4: sentence means nothing where the kind is convert",
        ),
        (" | ε", "", "Task 5: The grammar derives no sentence"),
        ("Some a's, and then as many b's.", "", "Task 5: It needs a text"),
    ],
)
def test_a_mistake_in_the_file_is_named_with_its_task(old, new, message):
    with pytest.raises(CykError, match=message):
        Assignment.from_toml(TEXT.replace(old, new))


def test_what_is_too_large_for_a_student_to_open_is_not_set():
    with pytest.raises(CykError, match="30 tasks at most"):
        assign(["E1-easy-symbols-1"] * 31, "T")
    task = Assigned("exercise", "x" * 100_000, "E1-easy-symbols-1")
    with pytest.raises(CykError, match="the limit is 100,000"):
        mark(replace(assign([task.code], "T"), tasks=(task,)), {})


def test_a_mangled_file_is_an_assignment_or_a_refusal():
    chance, outcomes = random.Random(0), set()
    for _ in range(150):
        place = chance.randrange(len(TEXT))
        text = TEXT[:place] + chance.choice(["", "0", "\n", "'", "[", "-"]) + TEXT[place + 1 :]
        try:
            outcomes.add(type(Assignment.from_toml(text)))
        except CykError:
            outcomes.add(CykError)
    assert outcomes == {Assignment, CykError}
