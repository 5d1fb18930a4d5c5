"""The Unary chains page with a named constant, of which only weights are multiples."""

import pytest
from streamlit.testing.v1 import AppTest

from cyk_core import Grammar, Weight, parse
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.lesson import NO_BOUND, Lesson, Settings, Stop
from cyk_core.narration.numbers import Unit
from cyk_core.narration.placeholders import fill_in

NOTE = "{count}; {best}; {total}; {C[1,2]}; {A[0,1]}"
CHAIN = "S -> A B [2]\nB -> C [3]\nA -> 'a' [5]\nC -> 'c' [4]"


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (CHAIN, {}, "1; 30C; 30C; C; 5"),
        (CHAIN + "\nB -> B [0.5]", {}, "∞; 30C; 60C; C; 5"),
        (CHAIN + "\nB -> B [2]", {}, "∞; ∞; ∞; C; 5"),
        (CHAIN, {"weights": "cost"}, "1; 14; 0.000976562C; C; 0.03125"),
    ],
)
def test_only_weights_are_multiples(text, options, said):
    grammar = Grammar.from_text(text, **options)
    unit = Unit("C", Weight(grammar.rules_for["C"][0].weight).exact, 1)
    assert (
        fill_in(NOTE, parse(grammar, "a c", mode="inside"), naming_of("fenceposts"), unit) == said
    )


def show(lesson):
    from lessons.pages import unary_chains
    from lessons.session import current

    session = current()
    session.page = "unary-chains"
    session.add("file:test", lesson)
    unary_chains.show(session)


@pytest.mark.parametrize("cycle", ["", "\nB -> B [0.5]", "\nB -> B [2]"])
@pytest.mark.parametrize("bound", [1, NO_BOUND])
def test_the_page_shows_such_a_note(cycle, bound):
    settings = Settings(constant="C", constant_value=4.0, max_chain=bound)
    stops = (Stop(NOTE, cell=(0, 2)),)
    lesson = Lesson(
        "T", CHAIN + cycle, ("a c",), page="unary-chains", settings=settings, stops=stops
    )
    run = AppTest.from_function(show, args=(lesson,), default_timeout=60).run()
    assert [error.value for error in [*run.exception, *run.error]] == []
    assert "The total, as the bound grows" in [heading.value for heading in run.subheader]
