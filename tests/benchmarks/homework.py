"""Marking a class's homework."""

import io
import json
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from cyk_core import Assignment, assign, to_normal_form
from cyk_core.homework.assignment import Assigned
from cyk_core.practice.grading import marker_for
from tests.benchmarks.timing import report
from tests.examples import example, lesson
from tests.machine import chromium, find_browser, serving

STUDENTS, SLIPS = 500, 2  # in every chart
CODES = [f"E1-medium-{task}-1" for task in ("symbols", "count", "best", "inside", "outside")]
CYK, SENTENCE = [sys.executable, "-m", "cyk_core.cli"], "astronomers saw stars with ears"
CONVERTED = to_normal_form(example("sipser")).grammar.to_text()


def answers(task, exercise, chance):
    """No two students' are alike, so that none is marked from memory."""
    if not exercise:
        extra = f"\nN{chance.randrange(10**6)} -> 'a'"
        return {"grammar": (CONVERTED if task.kind == "convert" else task.grammar) + extra}
    marker = marker_for(exercise, "fenceposts")
    cells = {f"{i}-{j}": ", ".join(marker.solution((i, j))) or "-" for i, j in marker.order}
    for key in chance.sample(sorted(cells), SLIPS):
        number = f" {chance.randrange(2, 999)}" * marker.has_numbers
        cells[key] = chance.choice(exercise.grammar.nonterminals) + number
    return cells


def zipped(assignment):
    out, chance = io.BytesIO(), random.Random(0)
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in (f"s{n:03}" for n in range(STUDENTS)):
            pairs = zip(assignment.tasks, assignment.exercises(name), strict=True)
            hand_in = {
                "format": 1,
                "student": name,
                "answers": [answers(*p, chance) for p in pairs],
            }
            archive.writestr(f"{name}/hand-in.json", json.dumps(hand_in))
    return out.getvalue()


def on_the_page(assignment):
    """From the drop of 500 loose files to their table, on a new server."""
    archive = zipfile.ZipFile(io.BytesIO(zipped(assignment)))
    files = {f"{n}.json": archive.read(name) for n, name in enumerate(archive.namelist())}
    files["a.toml"] = assignment.to_toml().encode()
    with (
        tempfile.TemporaryDirectory() as logs,
        serving(Path(logs) / "log") as (address, _),
        chromium(find_browser()) as browser,
    ):
        (page := browser.new_page()).goto(f"{address}/teach")
        page.get_by_role("radio", name="See how they did").click()
        (field := page.locator(".st-key-hand-ins input[multiple]")).wait_for()
        began = time.perf_counter()
        field.set_input_files(
            [{"name": n, "mimeType": "", "buffer": it} for n, it in files.items()]
        )
        page.get_by_text(f"{STUDENTS} students", exact=True).wait_for(timeout=60_000)
        return time.perf_counter() - began


def run(_inputs):
    mixed = (
        Assigned("exercise", code=CODES[2], per_student=True),
        Assigned("chart", grammar=lesson("astronomers").grammar, sentence=SENTENCE, fill="best"),
        Assigned("convert", grammar=lesson("sipser").grammar),
        Assigned("write", "Balanced.", grammar="S -> 'a' S 'b' S | ε"),
    )
    for name, assignment in (
        ("Five charts, the same for all", assign(CODES, "T")),
        ("Five charts, drawn from each name", assign(CODES, "T", per_student=True)),
        ("One task of each kind", Assignment("T", mixed)),
    ):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.toml").write_text(assignment.to_toml(), encoding="utf-8")
            Path(folder, "all.zip").write_bytes(zipped(assignment))
            files = [str(Path(folder, name)) for name in ("a.toml", "all.zip")]
            began = time.perf_counter()
            lines = subprocess.check_output([*CYK, "mark", *files, "--json"]).splitlines()
            seconds = time.perf_counter() - began
        page = on_the_page(assignment)
        numbers = f"{len(lines)} hand-ins in {seconds:.1f} s; on the page, {page:.1f} s (target 10)"
        report(name, numbers, len(lines) == STUDENTS and max(seconds, page) < 10)
