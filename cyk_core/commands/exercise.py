"""cyk exercise"""

from argparse import Namespace

from cyk_core.commands import records
from cyk_core.commands.common import save
from cyk_core.errors import CykError
from cyk_core.teaching.exercises import INSTRUCTIONS, LARGEST_SET, Exercise, numbered_set
from cyk_core.views.worksheets import worksheet


def run(options: Namespace) -> int:
    if (options.seed is None) == (options.code is None):
        raise CykError("Give either --seed N or --code CODE.")
    if not 1 <= options.count <= LARGEST_SET:
        raise CykError(f"--count must be from 1 to {LARGEST_SET}, not {options.count}.")
    files = [path for path in (options.worksheet, options.key) if path]
    if len(set(files)) < len(files) or not all(
        f.lower().endswith((".html", ".htm")) for f in files
    ):
        raise CykError("A worksheet and its key are two HTML files: end their names in .html.")
    code = options.code or Exercise.generate(options.seed, options.difficulty, options.task).code
    exercises = numbered_set(code, options.count)
    for path, answers in (options.worksheet, False), (options.key, True):
        if path:
            save(path, worksheet(exercises, answers).encode())
    for exercise in exercises:
        grammar = exercise.grammar.to_text()
        if options.json:
            result = exercise.solve()
            record = {
                "grammar": grammar,
                "tokens": exercise.tokens,
                "chart": records.chart_records(result.chart),
            }
            print(
                records.dumps(
                    record
                    | {"accepted": result.accepted, "task": exercise.kind, "code": exercise.code}
                )
            )
        else:
            print(f"Exercise {exercise.code}\n\n{grammar}\nSentence: {' '.join(exercise.tokens)}")
            print(INSTRUCTIONS[exercise.kind], end="\n\n")
    return 0
