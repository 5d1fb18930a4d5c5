"""The examples in the README and the manual."""

import doctest
import re
import shlex
import shutil

import pytest

from cyk_core import Assignment, Grammar, mark, parse
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.narration.text import to_plain
from cyk_core.notations.catalog import NOTATIONS
from cyk_core.notations.options import CHOICES
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from tests.machine import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language, text):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


@pytest.mark.parametrize(
    "path", [p for p in PAGES if blocks("pycon", PAGES[p])], ids=lambda p: p.name
)
def test_python_examples(path):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks("pycon", PAGES[path])), {}, path.name, None, 0
    )
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 0 == failed


@pytest.mark.parametrize(
    "example",
    [
        e
        for text in PAGES.values()
        for block in blocks("console", text)
        for e in block.split("$ cyk ")[1:]
    ],
    ids=lambda example: example[:30],
)
def test_command_examples(cyk, tmp_path, monkeypatch, example):
    shutil.copytree(ROOT / "lessons" / "examples", tmp_path / "lessons" / "examples")
    monkeypatch.chdir(tmp_path)
    command, _, expected = example.partition("\n")
    run = cyk(*shlex.split(command))
    assert run.status in (0, 1)
    assert doctest.OutputChecker().check_output(expected, run.out, doctest.ELLIPSIS), run.out


def test_the_table_of_notations():
    rows = re.findall(
        r"(?m)^\| `([\w-]+)`[^|]* \| `(.*?)` \| `(.*?)` \|$", PAGES[ROOT / "docs" / "notations.md"]
    )
    assert {row[0] for row in rows} == NOTATIONS.keys() - {"jflap", "free"}
    for notation, *texts in rows:
        written, meant = (text.replace(" ⏎ ", "\n").replace("\\|", "|") for text in texts)
        grammar = Grammar.from_text(written)
        assert (grammar.reading.notation, grammar.to_text().strip()) == (notation, meant)


def test_the_manual_names_every_option_and_value():
    page = PAGES[ROOT / "docs" / "notations.md"].replace("\\|", "|")
    rows = dict(re.findall(r"(?m)^\| `(\w+)` \| (.*)", page.partition("## Overriding")[2]))
    assert rows.keys() == CHOICES.keys()
    closed = {name: choice.meanings for name, choice in CHOICES.items() if not choice.otherwise}
    assert [
        v for name, values in closed.items() for v in values if f"`{v}`" not in rows[name]
    ] == []


def test_the_example_lesson():
    lesson = Lesson.from_toml(blocks("toml", PAGES[ROOT / "docs" / "files.md"])[0])
    result = parse(Grammar.from_text(lesson.grammar), lesson.current, mode=lesson.settings.mode)
    steps = chart_script(result, View(stops=lesson.stops)).steps
    assert [to_plain(step.text) for step in steps if step.is_question] == [
        "Your turn. What goes in [0,2] “a a”? Give each symbol with its inside score.",
        "Each split offers 0.03456. What will [0,3] hold?",
    ]


def test_the_example_hand_in_is_for_the_example_assignment():
    page = PAGES[ROOT / "docs" / "files.md"]
    assignment = Assignment.from_toml(blocks("toml", page)[1])
    (marks,) = mark(assignment, {"s001.json": blocks("json", page)[0].encode()}).students
    assert (marks.tasks[1].score, marks.out_of) == (10, 25)


def test_links_lead_somewhere():
    for path, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([\w/.]+)(?:#([\w-]+))?\)", text):
            assert (path.parent / target).exists(), target
            headings = re.findall(r"(?m)^#+ (.*)", PAGES.get(path.parent / target, ""))
            assert not anchor or anchor in [
                re.sub("[`']", "", h.lower()).replace(" ", "-") for h in headings
            ], anchor
