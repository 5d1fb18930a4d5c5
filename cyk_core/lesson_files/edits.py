"""What still holds of a lesson once a reader has changed it."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.sentences import split_sentence
from cyk_core.lesson_files.lesson import CONVENTIONS, READER_OPTIONS, Lesson, Settings, Stop

OWN_TITLE, OWN_TREES = "My grammar", "My treebank"
# A lesson's notes were written for its own values of these settings.
NOTES_DEPEND_ON = (
    *("mode", "flag", "flag_ratio", "flagged", "max_chain", "corpus", "init"),
    *("recipe", "stages"),
)
# And these mean nothing with another grammar.
GO_WITH_GRAMMAR = (
    *READER_OPTIONS,
    "paired",
    "constant",
    "rule",
    "corpus",
    "code",
    "given",
    "grow",
    "exercise",
    "gold",
)

# These change how a lesson is looked at. Answers are work, but are kept by exercise.
NOT_WORK = (
    *(*CONVENTIONS, "back_pointers", "tree_weights", "derivation"),
    *(
        "step",
        "size",
        "mode",
        "order",
        "guide",
        "predict",
        "given",
        "tab",
        "heat",
        "answers",
        "checked",
        "part",
    ),
)


def differ_in_work(lesson: Lesson, other: Lesson) -> bool:
    """Do they differ in more than how they are looked at?"""
    look = {name: getattr(other.settings, name) for name in NOT_WORK}
    alike = replace(lesson.with_settings(**look), sentence=other.sentence)
    return lesson.current != other.current or alike != other


def unflagged(lesson: Lesson) -> list[str]:
    return [token for token in lesson.current.split() if token != lesson.settings.flag]


def on_page(lesson: Lesson, page: str) -> Lesson:
    """The lesson on a page. Away from its own, it remembers that it has flags, or trees."""
    if lesson.page == "flagged" != page:
        lesson = lesson.with_settings(has_flags=True)
    if lesson.page == "treebank" != page:
        lesson = lesson.with_settings(treebank=True)
    return replace(lesson, page=page)


def with_fitting_notes(
    lesson: Lesson, base: Lesson, read: Callable[[Lesson], Grammar] = Lesson.read_grammar
) -> Lesson:
    """The lesson without the words that were true only of its base, as that opens.

    The engine marks a turn, so that holds whatever the numbers are. The goal outlasts a change of
    sentence, since a lesson may ask for one.
    """
    if (lesson.page, lesson.settings.tab) != (base.page, base.settings.tab):
        return replace(lesson, goal="", try_this="", stops=())
    if _differ_in_spacing(lesson, base, read):
        base = replace(base, sentence=lesson.current)
    if unflagged(lesson) != unflagged(base) or _steps_of(lesson) != _steps_of(base):
        return replace(lesson, stops=())
    if numbers_of(lesson) != numbers_of(base):
        return replace(lesson, stops=bare_turns(lesson.stops))
    return lesson


def _differ_in_spacing(lesson: Lesson, base: Lesson, read: Callable[[Lesson], Grammar]) -> bool:
    """Are their sentences two ways to type the same words, as `baaba` and `b a a b a` are?"""
    ours, theirs = lesson.current.split(), base.current.split()
    if lesson.current == base.current or "".join(ours) != "".join(theirs):
        return False
    try:
        grammar, flag = read(lesson), lesson.settings.flag
        return len({split_sentence(it.current, grammar, flag)[0] for it in (lesson, base)}) == 1
    except CykError:
        return ours == theirs


def _steps_of(lesson: Lesson) -> object:
    """What a treebank's steps are made from. Its stops stand at their numbers."""
    it = lesson.settings
    return lesson.page == "treebank" and (lesson.grammar, it.changes, it.strip, it.gold, it.guesses)


def bare_turns(stops: Iterable[Stop]) -> tuple[Stop, ...]:
    return tuple(replace(stop, text="", explanation="") for stop in stops if stop.turn)


def numbers_of(lesson: Lesson) -> object:
    """All that the numbers in its chart depend on."""
    settings = [getattr(lesson.settings, name) for name in (*NOTES_DEPEND_ON, *READER_OPTIONS)]
    trees = [_steps_of(lesson)] if lesson.page == "treebank" else []
    return lesson.grammar, lesson.current, [*settings, *trees]


def is_rewritten(lesson: Lesson, original: Lesson) -> bool:
    """Is less than half of the original grammar left?"""
    lines = set(original.grammar.splitlines())
    return 2 * len(lines.intersection(lesson.grammar.splitlines())) < len(lines)


def detached(lesson: Lesson, original: Lesson) -> Lesson:
    """A rewritten lesson as the reader's own, with none of the original's words or credit."""
    inherited = {
        name: getattr(Settings(), name)
        for name in GO_WITH_GRAMMAR
        if getattr(lesson.settings, name) == getattr(original.settings, name)
    }
    title = OWN_TREES if lesson.holds_trees else OWN_TITLE
    own = Lesson(title, lesson.grammar, (lesson.current,), lesson.sentence, lesson.page)
    return replace(own, settings=replace(lesson.settings, **inherited))
