"""PARSEVAL, and parsing a test set."""

import random
import sys
from dataclasses import astuple
from types import ModuleType

import nltk
import pytest
from pytest import approx

from cyk_core import CykError, Grammar, batches, best_trees, induce, parse, read_trees, score
from cyk_core.limits import supervised
from tests.treebank.forests import GOLD, GUESS, OWLS, random_tree, random_trees, random_words


def brackets(text):
    """By NLTK's tree positions, and none of our code."""
    tree = nltk.Tree.fromstring(text)
    leaves, found = tree.treepositions("leaves"), []
    for place in set(tree.treepositions()) - set(leaves):
        if tree[place].height() > 2 and (place or tree.label() not in ("TOP", "ROOT")):
            under = [n for n, leaf in enumerate(leaves) if leaf[: len(place)] == place]
            found.append((tree[place].label(), under[0], under[-1]))
    return sorted(found)


def test_the_worked_example():
    found = score(read_trees(GOLD), read_trees(GUESS))
    assert (found.matched, found.gold, found.guessed, found.exact) == (6, 7, 6, 0)
    assert (found.precision, found.recall, found.f1) == approx((1, 6 / 7, 12 / 13))


def test_atis(corpus):
    gold = read_trees((corpus / "columbia" / "atis3_test.ptb").read_bytes())
    grammar = Grammar.from_file(corpus / "columbia" / "atis3.pcfg")
    found = score(gold, best_trees(grammar, [tree.words for tree in gold]))
    assert astuple(found) == (58, 39, 210, 241, 241, 23)
    assert score(gold, gold).gold == 363


@pytest.mark.parametrize("seed", range(20))
def test_against_an_independent_scorer(seed):
    chance, gold, guesses = random.Random(seed), [], []
    matched = wanted = given = exact = 0
    for _ in range(15):
        words = random_words(chance, 5)
        two = [random_tree(chance, words, chance.choice(["S", "TOP", "ROOT"])) for _ in range(2)]
        gold.append(two[0])
        guesses.append(guess := chance.choice(["()", two[0], two[1], two[1], two[1]]))
        if guess != "()":
            left, found = brackets(two[0]), brackets(guess)
            wanted, given, exact = wanted + len(left), given + len(found), exact + (left == found)
            for bracket in found:
                if bracket in left:
                    left.remove(bracket)
                    matched += 1
    ours = score(read_trees("\n".join(gold)), read_trees("\n".join(guesses)))
    assert astuple(ours) == (15, 15 - guesses.count("()"), matched, wanted, given, exact)
    p, r = matched / given, matched / wanted
    assert (ours.precision, ours.recall, ours.f1) == approx((p, r, 2 * p * r / (p + r)))


@pytest.mark.parametrize(
    ("gold", "guess", "message"),
    [
        (GOLD, GUESS.replace("mice", "rats"), "Sentence 1: word 3 is “mice” in the gold tree, but"),
        (GOLD, "(S (N owls))", "word 2 is “hunt” in the gold tree, but missing in the guess"),
        (GOLD * 2, GUESS, "2 gold trees, but 1 guess"),
        ("()", GUESS, "the right way round"),
        ("(S (-NONE- *) (V go))", "(S (V go))", "Strip the -NONE- nodes"),
    ],
)
def test_trees_that_do_not_pair_are_never_scored(gold, guess, message):
    with pytest.raises(CykError, match=message):
        score(read_trees(gold), read_trees(guess))


def test_with_no_guess_all_is_nought():
    found = score(read_trees(GOLD), [None])
    assert (found.sentences, found.coverage, found.precision, found.f1) == (1, 0, 0, 0)


def test_an_unknown_word_gets_the_token_and_keeps_its_place_in_the_tree():
    grammar = induce(read_trees(OWLS + "(S (NP (N bats)) (VP (V hide)))"), rare=1, parent=True)
    result = parse(grammar, "U.S. hunt Mice,")
    assert result.tokens == result.best.words == ("U.S.", "hunt", "Mice,")
    assert result.total == parse(grammar, ["<unk>", "hunt", "<unk>"]).total > 0
    assert "The grammar lacks “U.S.” and “Mice,”, so “<unk>” was used." in result.notes
    assert parse(grammar, "Owls hide.").tokens == ("owls", "hide")
    trees = best_trees(grammar, ["Owls hide", "hide hide"])
    assert [tree and str(tree) for tree in trees] == ["(S (NP (N Owls)) (VP (V hide)))", None]


@pytest.mark.parametrize("forks", sorted({False, batches.CAN_FORK}))
def test_several_cores_give_the_same_trees_and_refusals(monkeypatch, forks):
    monkeypatch.setitem(sys.modules, "__main__", ModuleType("__main__"))  # AppTest leaves its own
    monkeypatch.setattr(batches, "ALONE", 0)
    monkeypatch.setattr(batches, "CAN_FORK", forks)
    monkeypatch.setattr(batches, "_cores", lambda: 2)
    trees = read_trees("\n".join(random_trees(3)))
    grammar = Grammar.from_text(induce(trees, binarize="left").to_text())
    sentences = [tree.words for tree in trees]
    assert parse(grammar, sentences[0]).count  # so it has an index, which is not sent
    together = best_trees(grammar, [*sentences, ["w0"] * 501], jobs=None)
    assert [next(together) for _ in trees] == list(best_trees(grammar, sentences))
    with pytest.raises(CykError, match="501 words"):
        next(together)


def test_progress_runs_once_over_the_whole_batch():
    shares = []
    with supervised(shares.append):
        list(best_trees(induce(read_trees(OWLS)), ["owls hunt grey mice"] * 4))
    shares = [share for share in shares if share is not None]
    assert shares == sorted(shares) and 0.9 < shares[-1] <= 1
