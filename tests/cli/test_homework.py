import json

import pytest

from cyk_core import Assignment
from cyk_core.lesson_files import links
from tests.homework.classmates import hand_in, zipped

CODES = "E1-easy-best-1,E1-easy-count-2"


def test_from_assigning_to_the_gradebook(cyk, tmp_path, write):
    file, marks = tmp_path / "week.toml", tmp_path / "marks.csv"
    run = cyk("assign", "--codes", CODES, "--title", "Week 1", "--per-student", "-o", file)
    week = Assignment.from_toml(file.read_bytes())
    assert (
        Assignment.from_toml(links.unpack(run.out.split("?s=")[1].strip())["homework"].assignment)
        == week
    )
    (tmp_path / "in").mkdir()
    write(hand_in(week, "s3"), "in/s3.json")
    packed = write(zipped({"s1.json": hand_in(week, "s1", "late"), "bad.json": b"{"}), "all.zip")
    files = write(hand_in(week, "s2"), "s2.json"), packed, tmp_path / "in", tmp_path / "absent"
    run = cyk("mark", file, *files, "--json", "-o", marks)
    slipped, *right = map(json.loads, run.out.splitlines())
    assert right == [
        {"student": s, "score": 20, "out_of": 20, "mistakes": {}} for s in ("s2", "s3")
    ]
    assert slipped["score"] == 20 - sum(slipped["mistakes"].values()) < 20
    assert run.status == 0 and "all.zip/bad.json: It is damaged" in run.err and "absent" in run.err
    assert marks.read_text("utf-8-sig").splitlines()[2].startswith('"s2",10,10,20,20,')
    assert "s2  20 of 20\n" in cyk("mark", file, *files).out
    assert cyk("mark", file, tmp_path / "absent").status == 2
    assert cyk("mark", file, *files, "-o", file).status == 2


@pytest.mark.parametrize(
    ("codes", "name", "message"),
    [
        ("E1-easy-best", "a.toml", "no exercise code"),
        (",", "a.toml", "at least one task"),
        (CODES, "a", "TOML"),
    ],
)
def test_a_bad_assignment_is_not_saved(cyk, tmp_path, codes, name, message):
    run = cyk("assign", "--codes", codes, "--title", "T", "-o", tmp_path / name)
    assert (run.status, message in run.err, [*tmp_path.iterdir()]) == (2, True, [])
