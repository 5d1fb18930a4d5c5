"""Treebanks as they come."""

import random
import re

import nltk
import pytest

from cyk_core import CykError, limits, read_trees
from tests.machine import rounds
from tests.treebank.forests import OWLS, random_trees

TREE = "(S (NP (N owls)) (VP (V hide)))"
WSJ = """*x* Copyright (C) nobody *x*
( (S (NP-SBJ-1 (NNS owls) )
    (VP (VBD were)
      (VP=2 (VBN seen) (NP (-NONE- *-1) )
        (SBAR (-NONE- 0) (S (-NONE- *T*-2) ))
        (PRN (-LRB- -LRB-) (ADVP-TMP (RB once) ) (-RRB- -RRB-) )))
    (. .) ))
"""


def texts(data, **options):
    return [tree and str(tree) for tree in read_trees(data, **options)]


@pytest.mark.parametrize(
    "data",
    [
        f"( {TREE} )",
        f"(({TREE}))",
        "(S\n  (NP (N owls))\n\n  (VP\t(V hide)))",
        "(S\n(NP (N owls))\n(VP (V hide)))",
        "[S [NP [N owls]] [VP [V hide]]]",
        "[[S[NP[N owls]][VP[V hide]]]]",
        r"\Tree [.S [.NP [.N owls ] ] [.VP [.V hide ] ] ]",
        "[S [NP [N [owls]]] [VP [V [hide]]]]",
        f"# one tree (of owls)\n<S ID=1>\n{TREE}\n</S>",
        f"1\t{TREE}\n-34.2",
        *(f"{TREE}\r\n".encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
    ],
)
def test_each_way_of_writing_gives_the_same_tree(data):
    assert texts(data) == [TREE]


def test_an_old_encoding_and_the_other_kind_of_bracket_as_a_word():
    assert texts("(S (N café) (X [))".encode("cp1252")) == ["(S (N café) (X [))"]
    assert read_trees("[S [N owls] [X (]]")[0].words == ("owls", "(")


def test_no_parse_an_empty_rule_and_a_root_with_no_label():
    found = texts("(TOP ())\n(())\nNONE\n(S (A ε) (B) b)\n( (A a) (B b) )")
    assert found == [None, None, None, "(S (A ε) (B ε) b)", "(TOP (A a) (B b))"]


def test_stripping():
    (tree,) = read_trees(WSJ, strip=True)
    assert str(tree) == (
        "(S (NP (NNS owls)) (VP (VBD were) (VP (VBN seen) "
        "(PRN (-LRB- -LRB-) (ADVP (RB once)) (-RRB- -RRB-)))) (. .))"
    )
    assert [(n.start, n.end) for n in tree.subtrees() if n.label == "PRN"] == [(3, 6)]
    assert len(read_trees(WSJ)[0].words) == len(tree.words) + 3
    assert read_trees("(S (NP (-NONE- *)))", strip=True) == [None]


@pytest.mark.parametrize("seed", range(10))
def test_shapes_and_spans_are_nltks(seed):
    written = [nltk.Tree.fromstring(text) for text in random_trees(seed)]
    trees = read_trees("\n".join(tree.pformat(margin=30) for tree in written))
    assert [tree.to_nltk() for tree in trees] == written
    for tree in trees:
        assert all(tree.words[n.start : n.end] == n.words for n in tree.subtrees())


@pytest.mark.parametrize(
    ("text", "line", "column", "message"),
    [
        (f"{TREE}\n  {TREE[:-2]}\n{TREE}", 2, 2, "lacks 2 closing brackets"),
        (f"{TREE}\n{TREE})", 2, len(TREE), "closes nothing"),
        (f"{TREE[:-1]}\n{TREE})\n{TREE}", 1, 0, "still open at line 2"),
        (f"( {TREE}\n( {TREE} )", 1, 0, "lacks 1 closing"),
        ("[S [N owls)]", 1, 0, "lacks 1 closing"),
        ("(S ((A a) (B b)))", 1, 3, "no label"),
        ("(S (-LRB- () (N b) (-RRB- )))", 1, 10, "written -LRB- or -RRB-"),
        ("S -> NP VP", 1, 0, "A tree is written as"),
        (f"{TREE[:-1]}\n" * 2000, 1, 0, "still open at line 2"),
        ("(A " * 1001, 1, 0, "over 1,000 levels"),
        ("(A " + "a " * 10_001 + ")", 1, 0, "over 10,000 words"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_fault_gets_its_line_and_a_caret(text, line, column, message):
    with pytest.raises(CykError) as refusal:
        read_trees(text)
    first, _, caret = str(refusal.value).split("\n")
    assert first.startswith(f"line {line}: ") and message in first
    assert caret == " " * (4 + column) + "^"


def test_nothing_and_too_much(monkeypatch):
    with pytest.raises(CykError, match="No trees were found"):
        read_trees("\n# none\n")
    monkeypatch.setattr(limits, "TREEBANK_BYTES", 1 << 20)
    with pytest.raises(CykError, match="limit of 1 MB"):
        read_trees(TREE * 40_000)


def test_a_damaged_file_gives_trees_or_a_clear_error():
    chance, read = random.Random(0), 0
    for _ in range(rounds(1500)):
        parts = re.findall(r"\w+|\W", OWLS)
        for _ in range(chance.randint(1, 3)):
            parts[chance.randrange(len(parts))] = chance.choice(["", "(", ")", "\n", "ε", "[", "x"])
        try:
            trees = read_trees("".join(parts), strip=chance.random() < 0.5)
        except CykError as error:
            assert str(error).startswith("line ")
        else:
            assert all(tree.end == len(tree.words) for tree in trees if tree)
            read += 1
    assert read
