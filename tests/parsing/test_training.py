from itertools import pairwise

import pytest
from pytest import approx

from cyk_core import CykError, Grammar, parse, train
from tests import oracle
from tests.examples import example, lesson


def weights(grammar):
    return {str(rule): rule.weight for rule in grammar.rules}


def test_the_likelihood_never_falls():
    rises = 0
    for seed in range(40):
        grammar = oracle.random_grammar(seed, cycles=seed % 2, empty=seed % 3 == 0)
        sentences = [s for s in oracle.sentences(3, 0) if parse(grammar, s).accepted][:6]
        rounds = train(grammar, sentences, 5, init="random", seed=seed) if sentences else ()
        for old, new in pairwise(rounds):
            assert new.log_likelihood >= old.log_likelihood - 1e-10
            rises += new.log_likelihood > old.log_likelihood + 1e-6
    assert rises > 50


def test_one_round_by_hand():
    grammar = Grammar.from_text("S -> 'a' S [0.2] | 'a' [0.7] | 'b' [0.1]\nU -> 'a' [0.3]")
    _, after = train(grammar, ["a a a", "a", "c"], 1)
    assert weights(after.grammar) == {"S → 'a' S": 0.5, "S → 'a'": 0.5, "U → 'a'": 0.3}
    assert after.skipped == (("c",),)
    _, smoothed = train(grammar, ["a a a", "a"], 1, smoothing=1)
    assert list(weights(smoothed.grammar).values()) == approx([3 / 7, 3 / 7, 1 / 7, 0.3])


def test_the_lesson_overturns_its_attachment():
    story = lesson("training-attachment")

    def attachments(corpus):
        first, *_, last = train(example("training-attachment"), corpus, story.settings.iterations)
        return [str(parse(r.grammar, story.current).best.children[1].rule) for r in (first, last)]

    assert attachments(story.settings.corpus) == ["VP → V NP", "VP → VP PP"]


def test_the_lesson_ends_at_two_optima():
    settings, ends = lesson("training-optima").settings, []
    for seed in settings.seed, settings.seed + 1:
        *_, before, last = train(
            example("training-optima"), settings.corpus, 60, init="random", seed=seed
        )
        assert last.log_likelihood == approx(before.log_likelihood)
        ends.append(last.log_likelihood)
    assert ends[0] > ends[1] + 1


def test_with_nothing_to_learn_from_the_weights_stay():
    grammar = Grammar.from_text("S -> 'b' [0.3]")
    assert list(train(grammar, ["a"], 1))[-1].grammar == grammar


def test_sums_that_diverge_are_refused():
    with pytest.raises(CykError, match="diverge"):
        list(train(Grammar.from_text("S -> S | 'a'"), ["a"], 1))
