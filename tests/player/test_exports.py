import csv
import io
import random
import re
import shlex
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from cyk_core import Grammar, Rule, Word, parse
from cyk_core.lesson_files.lesson import Stop
from cyk_core.narration.steps import Size
from cyk_core.player.chart_script import default_view
from cyk_core.player.exports import Export
from cyk_core.player.view import View
from cyk_core.views.dot import difference, tree_graph
from cyk_core.views.images import render
from tests import oracle
from tests.examples import ODD_WORDS, example, lesson, odd_grammar
from tests.machine import ROOT


def export(result, ending, what=None, **settings):
    return Export(result, default_view(result), **settings).to_bytes(ending, what)


def texts(svg):
    found = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return [(float(text.get("x")), float(text.get("y")), text.text) for text in found]


def test_words_stand_in_order_on_one_baseline():
    drawn = 0
    for seed in range(60):
        grammar = oracle.random_grammar(seed, empty=seed % 2)
        result = parse(grammar, list("abaab"))
        if result.best:
            drawn += 1
            words = sorted(text for text in texts(export(result, "svg")) if text[2] in "ab")
            assert [text for _, _, text in words] == list("abaab")
            assert len({y for _, y, _ in words}) == 1
    assert drawn > 10


@pytest.mark.parametrize("seed", range(40))
def test_no_two_labels_of_a_drawn_tree_overlap(seed):
    chance = random.Random(seed)
    names = [
        "S",
        *("".join(chance.choices("NPVil", k=chance.choice([1, 2, 14]))) for _ in range(4)),
    ]
    words = ["a", "天文学家们", "telescopes"]
    rules = [Rule(a, [b, c], chance.random()) for a in names for b in names for c in names]
    rules += [Rule(a, [Word(word)], chance.random()) for a in names for word in words]
    grammar = Grammar(tuple({rule.sides: rule for rule in rules}.values()), "S")
    tree = parse(grammar, chance.choices(words, k=6)).best
    lines = render(tree_graph(tree, balanced=True), "plain").decode().splitlines()
    boxes = sorted(
        (float(y), float(x), float(w))
        for _, _, x, y, w, *_ in (line.split() for line in lines if line.startswith("node"))
    )
    assert len(boxes) == 17
    for (y, x, width), (next_y, next_x, next_width) in pairwise(boxes):
        assert y != next_y or x + width / 2 <= next_x - next_width / 2 + 0.1  # inches of margin


def test_a_deep_tree_of_500_words_is_drawn_in_order():
    words = [f"w{n % 7}" for n in range(500)]
    result = parse(Grammar.from_text("S -> W S | ε\nW -> " + "|".join(set(words))), words)
    drawn = sorted(text for text in texts(export(result, "svg")) if text[2] not in "SW")
    assert [text for _, _, text in drawn] == [*words, "ε"]
    assert len({y for _, y, _ in drawn}) == 1


def test_odd_words_stay_text_in_pictures_and_tables():
    result = parse(odd_grammar(), ODD_WORDS)
    labels = [text for _, _, text in sorted(texts(export(result, "svg")))]
    assert [label for label in labels if label not in ("S", "=<i>&")] == ODD_WORDS
    heading, *rows = csv.reader(io.StringIO(export(result, "csv").decode("utf-8-sig")))
    assert [cell.split()[1] for cell in heading[1:]] == ODD_WORDS
    assert not any(cell.startswith(tuple("=+-@")) for row in (heading, *rows) for cell in row)
    unescaped = re.sub(r"\\.", "", export(result, "md").decode())
    assert not set(unescaped) & set("<>*$_[&")


def test_a_formula_in_a_cell_is_marked_as_text():
    assert b"'=A1" in export(parse(Grammar.from_text("=A1 -> 'a'"), "a"), "csv")


def test_pictures_need_no_system_graphviz(monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = parse(example("baaba"), "ab")
    assert [export(result, ending)[:4] for ending in ("png", "pdf")] == [b"\x89PNG", b"%PDF"]


def test_the_difference_between_two_trees():
    first, second = parse(example("astronomers"), "astronomers saw stars with ears").trees(2)
    assert [(n.label, n.start, n.end) for n in difference(first, second)] == [("NP", 2, 5)]
    assert [(n.label, n.start, n.end) for n in difference(second, first)] == [("VP", 1, 3)]
    assert difference(first, first) == []


@pytest.mark.parametrize("name", sorted(p.stem for p in (ROOT / "lessons" / "examples").iterdir()))
def test_a_lessons_offline_page_is_small(name):
    story = lesson(name)
    settings = {
        "flagged": {"flag_ratio": 0.5, "flagged": story.settings.flagged},
        "unary-chains": {"max_chain": 2, "mode": "inside"},
    }.get(story.page, {"mode": story.settings.mode})
    page = export(parse(example(name), story.current, **settings), "html")
    assert len(page) < 300_000
    assert not re.search(rb"https?://", page)


def compiled(pdflatex, folder, source):
    (folder / "out.tex").write_bytes(source)
    run = subprocess.run(
        [pdflatex, "-halt-on-error", "-no-shell-escape", "out.tex"],
        cwd=folder,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1500:]
    return subprocess.check_output(["pdftotext", "-layout", "out.pdf", "-"], cwd=folder).decode()


@pytest.mark.parametrize("what", ["chart", "tree", "slides"])
def test_odd_words_stay_text_in_latex(pdflatex, tmp_path, what):
    words = ODD_WORDS if what != "slides" else ODD_WORDS[:7]
    text = compiled(pdflatex, tmp_path, export(parse(odd_grammar(), words), "tex", what))
    assert set(words) <= set(text.split())


def test_other_scripts_compile(pdflatex, tmp_path):
    result = parse(Grammar.from_text("S -> 'niño' 'ж' A\nA -> ε"), "niño ж")
    text = compiled(pdflatex, tmp_path, export(result, "tex"))
    assert "niño" in text
    assert "U+0436" in text


def test_slides_are_one_a_step(pdflatex, tmp_path):
    result = parse(example("unary-chains"), "w0 w1 w2", mode="inside", max_chain=2)
    run = Export(result, View("pyramid", "chains"), size="rule")
    steps = sum(Size.RULE in step.sizes for step in run.script.steps)
    pages = compiled(pdflatex, tmp_path, run.to_bytes("tex", "slides")).rstrip("\f").split("\f")
    assert (pages[0].split("\n")[0], len(pages)) == ("The grammar", steps + 2)
    assert "604" in pages[-2]


@pytest.mark.parametrize("size", ["cell", "rule"])
def test_slides_carry_notes_and_questions_with_each_answer_next(pdflatex, tmp_path, size):
    stops = (
        Stop("Which wins?", (1, 3), choices=("50% #1", "{VP[1,3]}"), answer=2, explanation="Max."),
        Stop(cell=(1, 3), turn=True),
        Stop("\n\nMind the \\gap & {total}.\n\n[sic]", (0, 1)),
        Stop("long " * 3000, (0, 3)),
    )
    view = View(stops=stops, title="Week #1", goal="Our goal: {total}.", try_this="Is α ≥ {best}?")
    run = Export(parse(example("people-can-fish"), "people can fish"), view, size=size)
    pages = compiled(pdflatex, tmp_path, run.to_bytes("tex", "slides")).rstrip("\f").split("\f")
    assert all("Week #1" in page for page in pages)
    pages = [" ".join(page.replace("Week #1", "").split()) for page in pages]
    first = next(n for n, page in enumerate(pages) if "Which wins?" in page)
    question, answer, turn, its_answer = pages[first : first + 4]
    assert question.endswith("(1) 50% #1 (2) 0.4") and answer.endswith("Which wins? 0.4 Max.")
    assert "Your turn." in turn and "VP 0.4" not in turn and its_answer.endswith("VP 0.4")
    assert any(page.endswith("Mind the \\gap & 0.166. [sic]") for page in pages)
    assert "Our goal: 0.166." in pages[1] and pages[-1] == "Try this Is α ≥ 0.16?"


@pytest.mark.parametrize(
    "key", ["baaba", "flagged-attachment", "a-chain-matters", "outside-scores"]
)
def test_the_command_says_how_to_get_a_lessons_notes_onto_its_slides(cyk, tmp_path, key):
    file, out = ROOT / "lessons" / "examples" / f"{key}.toml", tmp_path / "slides.tex"
    run = cyk("export", file, lesson(key).current.split()[0], "--what", "slides", "-o", out)
    assert "a question" not in out.read_text()
    advice = run.err.partition("written for: ")[2].splitlines()[0]
    run = cyk("export", file, *shlex.split(advice), "--what", "slides", "-o", out)
    assert "lesson" not in run.err
    asked = sum(stop.is_question for stop in lesson(key).stops)
    assert out.read_text().count(": the answer}") == asked > 0
