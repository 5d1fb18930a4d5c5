"""cyk export"""

import shlex
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from cyk_core.cli import readings
from cyk_core.cli.arguments import parsers
from cyk_core.cli.common import bytes_of, layout_of, load_grammar, prepare, save, tell
from cyk_core.errors import CykError
from cyk_core.lesson_files.lesson import NO_BOUND, Lesson
from cyk_core.lesson_files.pages import PAGES
from cyk_core.normal_form.conversion import to_normal_form
from cyk_core.parsing.result import Result, workings_of
from cyk_core.player.chart_script import default_view
from cyk_core.player.exports import Export, NoTreeError
from cyk_core.player.view import View

LEFT_OUT = "The lesson's notes and questions are left out."


def run(options: Namespace) -> int:
    if Path(options.output).resolve() == Path(options.grammar).resolve():
        raise CykError(f"{options.output} is the grammar itself. Choose another name for -o.")
    if options.outside and options.mode not in (None, "inside"):
        raise CykError("The outside pass follows the inside one, so --outside needs --mode inside.")
    sums = options.outside or options.max_chain is not None
    result = prepare(load_grammar(options), options.sentence, options, "inside" if sums else None)
    view = replace(
        default_view(result, layout_of(options)),
        tree_weights=options.tree_weights,
        pointers=options.back_pointers,
    )
    if options.outside and view.focus == "trees":
        view = replace(view, focus="scores")
    if options.what == "slides" and options.grammar.lower().endswith(".toml"):
        view = _with_notes(view, result, options)
    export = Export(result, view, size=options.by, side=options.derivation or "leftmost")
    if options.recipe:
        if options.what != "solution":
            raise CykError("--recipe goes with --what solution. To convert alone, use cyk cnf.")
        export.conversion = to_normal_form(result.grammar, recipe=options.recipe)
    if options.step is not None:
        steps = [s for s in export.script.steps if export.script.sizes[options.by][0] in s.sizes]
        if not 1 <= options.step <= len(steps):
            raise CykError(
                f"There is no step {options.step}: by {options.by}, the last is {len(steps)}."
            )
        export.step = steps[options.step - 1].id
    tell(export.script.notes if view.stops else ())
    tell([*readings.of_verdict(result, options.sentence, options).lines(), *result.notes])
    try:
        save(options.output, export.to_bytes(Path(options.output).suffix[1:].lower(), options.what))
    except NoTreeError as error:
        print(f"cyk: {error}", file=sys.stderr)
    return 0 if result.accepted else 1


def _with_notes(view: View, result: Result, options: Namespace) -> View:
    """Slides from a lesson file carry its notes, if this is the run that they speak of."""
    lesson = Lesson.from_toml(bytes_of(options.grammar))
    if not (lesson.stops or lesson.goal or lesson.try_this):
        return view
    if not (flags := _flags_of(lesson)):
        tell([f"{LEFT_OUT} They are about the {PAGES[lesson.page].title} page, and not a chart."])
        return view
    own = parsers()[1]["export"].parse_args([*flags, "-o", "-", "--", "-", lesson.current])
    meant = prepare(lesson.read_grammar(), lesson.current, own)
    if _run_of(meant) == _run_of(result) and options.outside >= own.outside:
        words = {name: getattr(lesson, name) for name in ("title", "goal", "try_this", "stops")}
        return replace(view, **words)
    tell([f"{LEFT_OUT} They were written for: {shlex.join([lesson.current, *flags])}"])
    return view


def _flags_of(lesson: Lesson) -> list[str]:
    """The options that give the lesson's own chart, if it has one."""
    its = lesson.settings
    flagging = [f"--flag-ratio={its.flag_ratio}", f"--flagged={','.join(its.flagged)}"]
    bound = [f"--max-chain={its.max_chain}"] if its.max_chain != NO_BOUND else []
    return {
        "step": [f"--mode={its.mode}"],
        "flagged": ["--mode=best", *flagging, f"--flag={its.flag}"],
        "unary-chains": ["--mode=inside", *bound],
        "inside-outside": ["--mode=inside", "--outside"] if its.tab == "scores" else [],
    }.get(lesson.page, [])


def _run_of(result: Result) -> object:
    task = workings_of(result).task
    return result.mode, task.tokens, task.flags, task.max_chain, task.grammar.to_text()
