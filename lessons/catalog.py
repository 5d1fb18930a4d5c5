"""The built-in lessons."""

from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.pages import GENERATED, PAGES
from cyk_core.practice.exercises import Exercise


class Outcome(NamedTuple):
    learnt: str
    task: str = ""  # the kind of exercise on the Practice page that goes with it


# In order. Each lesson has a second file, NAME-exercise.toml, which earns its tick.
COURSE = {
    "first-chart": Outcome("Fill a chart, and read off whether the sentence is accepted."),
    "baaba": Outcome("Try every split of a span, and keep every symbol.", "symbols"),
    "counting-trees": Outcome("Count the trees in n³ steps, without listing them.", "count"),
    "why-normal-form": Outcome("Bring a grammar to Chomsky normal form."),
    "people-can-fish": Outcome("Find the best tree by Viterbi, and follow back pointers.", "best"),
    "inside-probability": Outcome("Sum over all the trees, with + in place of max.", "inside"),
    "outside-scores": Outcome("Work out outside scores and expected counts.", "outside"),
    "a-chain-matters": Outcome("Follow chains of unary rules inside a cell."),
    "flagged-attachment": Outcome("Steer a parse with flags."),
    "from-a-treebank": Outcome("Count a grammar from trees, and score its parses."),
}
EXERCISE = "-exercise"
BESIDE = {"a-chain-matters": ("unary-chains", "unary-root")}  # offered at a lesson's first step
SHOW_ME = "show-me"  # the key of an exercise's chart in the stepper
TEST_SENTENCE = "test-sentence"  # and of a treebank's
PREVIEW, CLASS_MISTAKE = "preview", "class-mistake"  # and of what Teach has opened
CAME_FROM = {
    SHOW_ME: "practice",
    TEST_SENTENCE: "treebank",
    PREVIEW: "teach",
    CLASS_MISTAKE: "teach",
}
FIRST_EXERCISE = "E1-easy-symbols-1"
OPENS_ON = {name: page.opens_on for name, page in PAGES.items()}


@cache
def built_in() -> dict[str, Lesson]:
    """Every file in examples/, by its name: the course in order, then the others."""
    folder = files("lessons") / "examples"
    paths = {
        path.name.removesuffix(".toml"): path
        for path in folder.iterdir()
        if path.name.endswith(".toml")
    }
    keys = dict.fromkeys([*COURSE, *sorted(paths)])
    return {key: Lesson.from_toml(paths[key].read_bytes()) for key in keys}


@lru_cache(maxsize=256)
def exercise_lesson(code: str) -> Lesson:
    exercise = Exercise.from_code(code)
    settings = Settings(task=exercise.kind, code=exercise.code, mode=exercise.solve().mode)
    text, sentence = exercise.grammar.to_text(), " ".join(exercise.tokens)
    return Lesson("A generated exercise", text, (sentence,), page="practice", settings=settings)


def came_from(key: str) -> str | None:
    """The page that opened this lesson for a moment, if one did."""
    return CAME_FROM.get(key.partition(":")[0])


def has(key: str) -> bool:
    return key == GENERATED or key in built_in()


def default(key: str) -> Lesson:
    """What a key stands for until a visitor changes it."""
    return exercise_lesson(FIRST_EXERCISE) if key == GENERATED else built_in()[key]


def gallery() -> dict[str, Lesson]:
    """The examples that are no part of the course."""
    others = {*COURSE, OPENS_ON["teach"]}
    return {key: it for key, it in built_in().items() if key.removesuffix(EXERCISE) not in others}


def number_of(key: str) -> int:
    return list(COURSE).index(key) + 1


def numbered_title(key: str) -> str:
    return f"{number_of(key)}. {built_in()[key].title}"


def following(key: str) -> str | None:
    """The next lesson of the course, if there is one."""
    return [*COURSE, None][number_of(key)]
