"""Hand-ins, filled by a CKY that has none of the engine's code."""

import io
import json
import zipfile

from cyk_core.practice.tasks import TASKS
from tests.machine import ROOT
from tests.practice.student import cky

KEPT = ROOT / "tests" / "lesson_files" / "kept"


def cells(exercise, slip=""):
    mode = TASKS[exercise.kind].mode
    entry = "{}" if mode == "recognize" else "{} {:.9g}"
    return {
        f"{i}-{j}": ", ".join(entry.format(*it) for it in cell.items()) or "-"
        for (i, j), cell in cky(exercise.grammar, exercise.tokens, mode, slip).items()
    }


def hand_in(assignment, student, slip="", **fields):
    answers = [cells(it, slip) if it else {} for it in assignment.exercises(str(student))]
    return json.dumps({"format": 1, "student": student, "answers": answers} | fields).encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()
