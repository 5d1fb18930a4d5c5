"""cyk induce, cyk parse --brackets and cyk score."""

import io
import sys

import pytest
from pytest import approx

from cyk_core.cli import common, main
from tests.treebank.forests import GOLD, GUESS, OWLS

TEST = GUESS.replace("owls", "bats") + "\n(S (V hide) (V hide))"


@pytest.fixture
def pipe(monkeypatch):
    return lambda text: monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode()))
    )


def test_the_commands_pipe_into_each_other(cyk, write, pipe):
    train, test = write(OWLS + GUESS + GUESS.replace("owls", "cats"), "train"), write(TEST, "test")
    counted = cyk("induce", train, "--binarize", "right", "--parent", "--rare", 1)
    assert "VP|<NP-PP>^<S> -> NP^<VP> PP^<VP> [1]" in counted.out
    assert "1 rare word became <unk>" in counted.err
    pipe(counted.out)
    parsed = cyk("parse", "-", "--sentences", test, "--brackets")
    assert (parsed.status, parsed.out) == (1, TEST.split("\n")[0] + "\n()\n")
    assert "line 1: The grammar lacks “bats”" in parsed.err and "1 of 2 sentences" in parsed.err
    pipe(parsed.out)
    counts = {"sentences": 2, "parsed": 1, "matched": 6, "gold": 6, "guessed": 6, "exact": 1}
    assert cyk("score", test, "-", "--json").json == counts | {"precision": 1, "recall": 1, "f1": 1}
    kept = cyk("parse", write(counted.out), "owls hide", "--brackets", "--keep-labels")
    assert kept.out == "(S (NP^<S> (N owls)) (VP^<S> (V hide)))\n"


def test_a_score_is_worked_out(cyk, write):
    files = write(GOLD, "gold"), write(GUESS, "guess")
    assert "Recall = 6 matched ÷ 7 gold = 0.8571" in cyk("score", *files).out
    assert cyk("score", *files, "--json").json["f1"] == approx(12 / 13)


def test_stripping_goes_through_all_three(cyk, write):
    trees = write("( (S (NP-SBJ (-NONE- *)) (VP-1 (V go) (ADVP-DIR (R home)))) )", "trees")
    assert "-NONE-" in cyk("induce", trees).err
    grammar = write(cyk("induce", trees, trees, "--strip").out)
    guess = write(cyk("parse", grammar, "--sentences", trees, "--brackets", "--strip").out, "guess")
    assert cyk("score", trees, guess, "--strip", "--json").json["matched"] == 3
    refused = cyk("score", trees, guess)
    assert refused.status == 2 and "(gold line 1, guessed line 1): word 1 is “*”" in refused.err


def test_training_on_trees_points_to_induce(cyk, write):
    trees = write(OWLS, "trees")
    run = cyk("train", write(cyk("induce", trees).out), "--sentences", trees, "--iterations", 1)
    assert run.status == 0 and "use cyk induce" in run.err


def test_bad_input(cyk, write):
    grammar, broken = write("S -> 'a'"), write("(S a)\n(S (A a)", "broken")
    for arguments, message in [
        (["induce", broken], "broken: line 2: The tree that starts here lacks 1"),
        (["induce", write("()", "none")], "no trees to count"),
        (["parse", write(OWLS, "owls"), "a"], "cyk induce makes their grammar"),
        (["score", "-", "-"], "Only one file"),
        (["parse", grammar, "a", "--brackets", "--json"], "no other output"),
        (["parse", grammar, "a", "--jobs", 0], "1 or more"),
    ]:
        run = cyk(*arguments)
        assert (run.status, run.out) == (2, "") and message in run.err


def test_a_terminal_is_shown_progress(monkeypatch, capsys, write):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(common, "PROGRESS_SECONDS", 0)
    main(["parse", str(write("S -> 'a'")), "--sentences", str(write("a\na", "s")), "--brackets"])
    out, err = capsys.readouterr()
    assert out == "(S a)\n(S a)\n" and "Parsing 2 of 2: 50%…" in err
