"""cyk assign"""

from argparse import Namespace

from cyk_core.cli.common import readable, save
from cyk_core.errors import CykError
from cyk_core.homework.assignment import as_lesson, assign
from cyk_core.lesson_files.links import pack
from cyk_core.prose import counted


def run(options: Namespace) -> int:
    if not options.output.lower().endswith(".toml"):
        raise CykError("An assignment is a TOML file: end its name in .toml.")
    switches = {name: getattr(options, name) for name in ("per_student", "checks", "hints")}
    assignment = assign(options.codes, readable(options.title), **switches)
    save(options.output, assignment.to_toml().encode())
    print(f"Saved {counted(len(assignment.tasks), 'task')}. The app's menu opens the file.")
    if token := pack({"homework": as_lesson(assignment)}):
        print(f"For a link instead, add this to the app's address:\n/practice?s={token}")
    return 0
