"""Random trees, as text, and the worked examples."""

import random
from itertools import pairwise

OWLS = """
(S (NP (N owls)) (VP (V hunt) (NP (N mice))))
(S (NP (N owls)) (VP (V hide)))
(S (NP (Adj grey) (N mice)) (VP (V hide)))
(S (NP (N owls)) (VP (V hunt) (NP (Adj grey) (N mice))))
"""
GOLD = "(S (NP (N owls)) (VP (V hunt) (NP (NP (N mice)) (PP (P in) (NP (N barns))))))"
GUESS = "(S (NP (N owls)) (VP (V hunt) (NP (N mice)) (PP (P in) (NP (N barns)))))"
PHRASES, TAGS = ("S", "NP", "VP", "PP"), ("N", "V", "P", ",", "PRP$")


def random_tree(chance, words, label="S"):
    """With unary chains, repeated brackets and up to five children."""
    if len(words) == 1 and label in TAGS:
        return f"({label} {words[0]})"
    cuts = chance.sample(range(1, len(words)), min(len(words) - 1, chance.choice([0, 1, 1, 2, 4])))
    posts = [0, *sorted(cuts), len(words)]
    children = (
        random_tree(chance, words[a:b], chance.choice(PHRASES + TAGS * 4 * (b - a == 1)))
        for a, b in pairwise(posts)
    )
    return f"({label} {' '.join(children)})"


def random_words(chance, longest=9, vocabulary=60):
    return [f"w{int(vocabulary * chance.random() ** 3)}" for _ in range(chance.randint(1, longest))]


def random_trees(seed, number=12):
    chance = random.Random(seed)
    return [random_tree(chance, random_words(chance)) for _ in range(number)]
