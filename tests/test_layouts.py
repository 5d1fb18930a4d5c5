"""The textbooks' tables, against the published one for baaba."""

import pytest

from cyk_core import CykError, Exercise, grade, hint, parse
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from tests.examples import example, path

BY_LENGTH = [
    ["B", "A, C", "A, C", "B", "A, C"],
    ["S, A", "B", "S, C", "S, A", ""],
    ["∅", "B", "B", "", ""],
    ["∅", "S, A, C", "", "", ""],
    ["S, A, C", "", "", "", ""],
]


def baaba():
    return parse(example("baaba"), "baaba", mode="recognize")


def test_length_1_on_top():
    frame = baaba().chart.to_frame("by-length")
    assert (frame.to_numpy().tolist(), list(frame.index)) == (BY_LENGTH, [1, 2, 3, 4, 5])


def test_kozens_triangle_has_a_column_for_each_start_and_a_row_for_each_end():
    expected = [[BY_LENGTH[j - i][i] if i <= j else "" for i in range(5)] for j in range(5)]
    assert baaba().chart.to_frame("lower").to_numpy().tolist() == expected


@pytest.mark.parametrize("layout", ["by-length", "pyramid:length"])
def test_start_and_length_name_the_cells_and_the_pseudocodes_variables(layout):
    script = chart_script(baaba(), View(layout))
    step = next(
        step for step in script.steps if step.id.startswith("2-5.") and "split" in step.values
    )
    assert step.values == {"outer": "j = 3", "cell": "i = 3", "split": "k = 1"}
    assert "Y[i,k] and Z[i+k,j−k]" in dict(script.code[0])["update"]
    exercise = Exercise(example("baaba"), tuple("baaba"), "symbols")
    assert hint(exercise, (2, 5), 2, layout) == "Look at V[3,2] + V[5,1]."
    assert grade(exercise, {(0, 1): "B"}, layout).marks[0, 1].status == "right"


def test_the_command_takes_names_and_a_scale(cyk):
    run = cyk("trace", path("baaba"), "baaba", "--layout", "lower", "--cell-names", "length")
    assert "V[2,4] “a a b a”" in run.out
    sentence = "astronomers saw stars with ears"
    assert (
        "scores -5.618853264." in cyk("parse", path("astronomers"), sentence, "--show", "score").out
    )
    run = cyk("parse", path("time-flies"), "time flies like an arrow", "--show", "probability")
    assert f"weighs {2**-22:.9e}".replace("e-0", "e-") in run.out


def test_an_unknown_naming_is_refused():
    with pytest.raises(CykError, match="gaps, words or length"):
        baaba().chart.to_frame("lower:size")
