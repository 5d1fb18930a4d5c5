"""The library's public names. Those in kept_api.txt have been released, and must keep working."""

import inspect
import re
from dataclasses import fields, is_dataclass
from pathlib import Path

import cyk_core
from cyk_core import errors, events
from cyk_core.analysis import ambiguity, comparison, rejection
from cyk_core.grammar import model
from cyk_core.homework import class_report, marks
from cyk_core.normal_form import conversion
from cyk_core.parsing import training
from cyk_core.practice import marking, program_check
from cyk_core.treebank import parseval
from tests.machine import ROOT

KEPT = Path(__file__).with_name("kept_api.txt")
RETURNED = (  # not exported, but handed to callers
    errors.Problem,
    model.Reading,
    model.OtherReading,
    conversion.Stage,
    conversion.Change,
    training.Round,
    marking.Report,
    parseval.Score,
    program_check.ChartCheck,
    marking.Mark,
    class_report.ClassReport,
    marks.StudentMarks,
    ambiguity.Ambiguity,
    comparison.Difference,
    rejection.Rejection,
    rejection.Piece,
    rejection.Repair,
)
MADE_BY_CALLERS = ("Grammar", "Rule", "Word", "Weight", "Exercise")


def parameters(name, function):
    """A line for each parameter: its place if it may be given by place, and its default."""
    for place, p in enumerate(inspect.signature(function).parameters.values()):
        where = place if p.kind is p.POSITIONAL_OR_KEYWORD else "by name"
        default = "" if p.default is p.empty else f" = {p.default!r}"
        if p.name not in ("self", "reading"):
            yield f"{name}({where}: {p.name}{default})"


def members(kind):
    names = [*vars(kind), *(f.name for f in (fields(kind) if is_dataclass(kind) else ()))]
    names += getattr(kind, "__annotations__", {})
    return sorted({name for name in names if not name.startswith("_")})


def surface():
    exported = [getattr(cyk_core, name) for name in cyk_core.__all__ if name != "events"]
    for thing in [*exported, *(getattr(events, name) for name in events.__all__), *RETURNED]:
        name = thing.__name__
        yield name
        if not inspect.isclass(thing) or name in MADE_BY_CALLERS:
            yield from parameters(name, thing)
        for member in members(thing) if inspect.isclass(thing) else ():
            yield f"{name}.{member}"
            if inspect.isfunction(method := getattr(thing, member, None)):
                yield from parameters(f"{name}.{member}", method)


def test_nothing_released_is_gone_and_nothing_is_added_unawares():
    assert set(surface()) == set(KEPT.read_text(encoding="utf-8").splitlines())


def test_the_reference_names_every_export_and_member():
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    described = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)(?<!`)`([^`\n]+)`", reference))))
    names = {line.partition(".")[2] for line in surface() if re.fullmatch(r"\w+\.\w+", line)}
    assert {*cyk_core.__all__, *events.__all__, *names} - described == set()
