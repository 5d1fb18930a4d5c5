"""Changing trees and counting them, beside NLTK."""

from collections import Counter

import nltk
import pytest
from pytest import approx

from cyk_core import CykError, Grammar, induce, parse, read_trees
from cyk_core.treebank.changes import Changes, restored
from cyk_core.treebank.counting import count
from tests.treebank.forests import OWLS, random_trees

CHANGES = [(side, parent) for side in (None, "left", "right") for parent in (False, True)]


def weights(grammar):
    return {str(rule): float(rule.weight) for rule in grammar.rules}


def by_nltk(trees):
    productions = [production for tree in trees for production in tree.productions()]
    return Grammar.from_nltk(nltk.induce_pcfg(nltk.Nonterminal(trees[0].label()), productions))


def test_the_owls():
    found = weights(induce(read_trees(OWLS)))
    special = {"NP → N": 4 / 6, "NP → Adj N": 2 / 6, "S → NP VP": 1, "Adj → 'grey'": 1}
    assert len(found) == 10
    assert found == approx(dict.fromkeys(found, 1 / 2) | special, rel=1e-14)


def test_atis(corpus):
    text = (corpus / "columbia" / "atis3_test.ptb").read_text()
    found = weights(induce(read_trees(text)))
    assert len(found) == 324
    assert found == approx(weights(by_nltk([*map(nltk.Tree.fromstring, text.splitlines())])))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("side", "parent"), [each for each in CHANGES if each != (None, True)])
def test_trees_and_weights_are_nltks(seed, side, parent):
    ours = read_trees("\n".join(random_trees(seed)))
    theirs = [nltk.Tree.fromstring(text) for text in random_trees(seed)]
    for tree in theirs if side else ():
        tree.chomsky_normal_form(factor=side, vertMarkov=int(parent))
    assert [Changes(side, parent).apply(tree).to_nltk() for tree in ours] == theirs
    grammar = induce(ours, binarize=side, parent=parent)
    assert weights(grammar) == approx(weights(by_nltk(theirs)), rel=1e-14)
    assert Grammar.from_text(grammar.to_text()) == grammar


@pytest.mark.parametrize(("side", "parent"), CHANGES)
def test_undoing_gives_the_tree_back(side, parent):
    mixed = ["(S a (A ε) (B b c d) e (C (D (D d))))"]
    for tree in read_trees("\n".join(random_trees(1, 60) + mixed)):
        changed = Changes(side, parent).apply(tree)
        assert restored(changed) == tree
        assert all(tree.words[n.start : n.end] == n.words for n in changed.subtrees())
        assert not side or max(len(node.children) for node in changed.subtrees()) <= 2


def test_parents_alone():
    (tree,) = read_trees("(S (NP (N a)) (VP (V b) (NP (N c)) (P d)))")
    marked = "(S (NP^<S> (N a)) (VP^<S> (V b) (NP^<VP> (N c)) (P d)))"
    assert str(Changes(parent=True).apply(tree)) == marked


@pytest.mark.parametrize("most", [1, 3])
def test_rare_words_are_counted_as_if_the_trees_had_the_token(most):
    trees = read_trees("\n".join(random_trees(2)))
    seen = Counter(word for tree in trees for word in tree.words)
    rare = {word for word, times in seen.items() if times <= most}
    assert rare and count(trees, Changes(rare=most)).rare_words == rare
    replaced = [Changes().apply(tree, rare) for tree in trees]
    assert induce(trees, rare=most) == induce(replaced)
    assert set(induce(replaced).words) == {"<unk>", *seen} - rare


def test_the_commonest_root_starts_unless_top_is_put_above():
    trees = read_trees("(FRAG a) (S b) (S c) ()")
    counts = count(trees, Changes())
    assert counts.grammar.start == "S" and "Others have FRAG" in counts.notes[0]
    assert parse(induce(trees, top=True), "a").total == approx(1 / 3)


@pytest.mark.parametrize(
    ("options", "message"), [({"binarize": "up"}, "'left' or 'right'"), ({"rare": -1}, "negative")]
)
def test_bad_options(options, message):
    with pytest.raises(CykError, match=message):
        induce(read_trees(OWLS), **options)
