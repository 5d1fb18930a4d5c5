"""The textbooks' ways to normal form. They take the same stages in different orders."""

from typing import NamedTuple

from cyk_core.errors import CykError
from cyk_core.prose import listed

SHAPES = "Every right side is two nonterminals, or one terminal."


class Recipe(NamedTuple):
    title: str
    stages: tuple[str, ...]
    definition: str
    cuts_from: str = "left"  # the end at which a long rule's symbols are paired off
    pair_name: str = "X"  # helpers for pairs are numbered: X1, X2, ...
    word_name: str = "T"  # and a word's helper is T_a,
    spells_words: bool = True  # or else T, T2, ...
    always_new_start: bool = True  # if it has that stage at all
    keeps_empty_sentence: bool = True
    drops_hollow: bool = False  # a symbol that derives only ε goes with the empty rules
    assumes_no_empty: bool = False  # so that stage is there only for a grammar that needs it


RECIPES = {
    "default": Recipe(
        "CYK Lab",
        ("start", "words", "long", "empty", "unit"),
        f"{SHAPES} The start symbol alone may derive ε, and then it stands on no right side.",
        always_new_start=False,
        drops_hollow=True,
    ),
    "sipser": Recipe(
        "Sipser",
        ("start", "empty", "unit", "long", "words"),
        f"{SHAPES} The start symbol stands on no right side, and it alone may derive ε.",
        cuts_from="right",
        pair_name="A",
        word_name="U",
        spells_words=False,
    ),
    "hopcroft": Recipe(
        "Hopcroft-Ullman",
        ("empty", "unit", "useless", "words", "long"),
        f"{SHAPES} No symbol derives ε, and none is useless.",
        cuts_from="right",
        pair_name="D",
        word_name="C",
        keeps_empty_sentence=False,
    ),
    "jurafsky": Recipe(
        "Jurafsky-Martin",
        ("empty", "words", "unit", "long"),
        f"{SHAPES} No symbol derives ε.",
        keeps_empty_sentence=False,
        assumes_no_empty=True,
    ),
}


def recipe_named(name: str) -> Recipe:
    if name not in RECIPES:
        raise CykError(f"The recipe must be {listed(RECIPES, last='or')}, not {name!r}.")
    return RECIPES[name]
