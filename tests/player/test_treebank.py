"""The steps that count a treebank and score its parses."""

import re
from collections import Counter
from html import unescape

import pytest

from cyk_core import Grammar, parse, read_trees
from cyk_core.narration.scores import why_not_gold
from cyk_core.narration.text import to_plain
from cyk_core.player.treebank_script import treebank_script
from cyk_core.player.view import View
from cyk_core.treebank.changes import Changes
from cyk_core.treebank.counting import count
from cyk_core.treebank.trials import parsed
from tests.examples import lesson
from tests.treebank.forests import OWLS, random_trees

PLAIN = Changes()


def script_of(text, gold="", changes=PLAIN, **view):
    counts = count(read_trees(text), changes)
    trials = parsed(read_trees(gold) if gold else [], lambda words: parse(counts.grammar, words))
    return treebank_script(counts, changes, trials, View(**view))


def table_at(script, last):
    slots = {}
    for step in script.steps[: script.index_of(last) + 1]:
        slots |= step.put
    rows = re.findall(r'data-slot="r(\d+)"><td>(.*?)</td>', script.rules)
    return {unescape(rule): (slots.get(f"n{n}"), slots.get(f"p{n}")) for n, rule in rows}


@pytest.mark.parametrize("seed", range(6))
def test_the_counts_rise_node_by_node_to_those_of_the_changed_trees(seed):
    texts, changes = random_trees(seed, 3), Changes([None, "left", "right"][seed % 3], seed > 2)
    script = script_of("\n".join(texts), "\n".join(random_trees(seed + 1, 4)), changes)
    trees = [changes.apply(tree) for tree in read_trees("\n".join(texts))]
    wanted = Counter(str(node.rule) for tree in trees for node in tree.subtrees())
    assert {rule: int(n) for rule, (n, _) in table_at(script, "tree3").items()} == wanted
    assert all(probability for _, probability in table_at(script, "end").values())
    picture = ""
    for step in script.steps:
        picture = step.put.get("stage", picture)
        assert all(f'data-slot="{slot}"' in picture + script.rules for slot in step.marks)


def test_the_owls_and_a_turn_with_its_slips():
    script = script_of(OWLS, predict=True)
    assert table_at(script, "end")["NP → Adj N"] == ("2", "0.3333")
    asked = script.steps[script.index_of("side1?")]
    assert "0.33" not in asked.flash["stage"] and "NP → Adj N" in to_plain(asked.text)
    for right in "2/6", "0.33", "33%", "1 ÷ 3":
        assert asked.turn.mark(right).status == "right"
    slips = {"2": "count for probability", "2/26": "wrong total", "0.5": "rules for uses"}
    assert {text: asked.turn.mark(text).mistakes[0] for text in slips} == slips
    assert [asked.turn.mark(text).status for text in ("0.3", "<b>")] == ["wrong", "unreadable"]


def test_the_lessons_attachment_is_wrong_until_parents_mend_it():
    trees, gold = lesson("from-a-treebank").grammar, lesson("from-a-treebank").settings.gold
    plain = script_of(trees, gold)
    wrong, mended = (plain.steps[plain.index_of(name)] for name in ("test1", "mended"))
    assert ["node wrong" in step.put["stage"] for step in (wrong, mended)] == [True, False]
    # 1/6 against 5/6 × 5/23
    assert re.search("worth 0.1667.*worth 0.1812", plain.answer(wrong.ask).html)
    assert "mended" not in [step.id for step in script_of(trees, gold, Changes(parent=True)).steps]


def test_why_not_the_gold_tree():
    grammar = Grammar.from_text("S -> S S [0.5] | 'a' [0.5]")
    best, (left, right, low) = (
        parse(grammar, "a a a").best,
        read_trees("(S (S (S a) (S a)) (S a)) (S (S a) (S (S a) (S a))) (S a a a)"),
    )
    assert "tie" in why_not_gold(grammar, left, PLAIN, best)
    assert why_not_gold(grammar, right, PLAIN, best) == ""
    assert "has no S → 'a' 'a' 'a'" in why_not_gold(grammar, low, PLAIN, best)
    even = Grammar.from_text("S -> A [0.5] | B [0.5]\nA -> 'a'\nB -> 'a'")
    assert "They tie" in why_not_gold(even, *read_trees("(S (B a))"), PLAIN, parse(even, "a").best)


@pytest.mark.parametrize("has_graphviz", [True, False])
def test_a_users_labels_and_words_stay_text(monkeypatch, has_graphviz):
    monkeypatch.setattr("cyk_core.views.images.has_graphviz", lambda: has_graphviz)
    tree = "(<script> (<img> <video>) (<img> &amp;) (<img> x))"
    script = script_of(tree, tree, Changes("left", True))
    assert not re.search("<(script|img|video)", str(script.to_json()))
    assert 'data-slot="t0"' in script.steps[0].put["stage"]
