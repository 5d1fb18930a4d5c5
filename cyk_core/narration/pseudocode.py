"""The algorithm as it stands beside the chart, in the numbering and order that the user chose."""

import re

from cyk_core.layouts import Naming
from cyk_core.narration.numbers import Numbers
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.scoring import Scoring
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Task

Code = list[tuple[str, str]]  # the name of each line, and its text
LETTERS = (
    "ABC",
    "XYZ",
    "PQR",
    "UVW",
    "αβγ",
)  # for any symbols; the first that the grammar has none of
START = "{start}"


def inside_code(task: Task, mode: str, naming: Naming, order: str) -> Code:
    bound, loops = task.max_chain, _loops(naming, order)
    numbers = Numbers.of(mode, task.grammar)
    update = numbers.mode.update_in.get(numbers.scale.name, numbers.mode.update)
    code = [
        ("outer", loops[0]),
        ("cell", f" {loops[1]}"),
        ("word", "  if one word: add each A → word"),
        ("split", f"  for k = {naming.splits}"),
        ("rule", "   for each rule A → B C"),
        ("update", f"    {update.format(B='B[i,k]', C='C' + naming.right_part)}"),
    ]
    if task.flags:
        code.insert(0, ("flags", "take out the flags; count them before each word"))
        code.insert(-1, ("penalty", "    if A is flagged: w ×= ratio^(flags inside)"))
    if bound is not None:
        code.append(("unary", "  each level L: I_L(A) += w(A→B) × I_L−1(B)"))
    elif _has_unary_rules(task, mode):
        code.append(("unary", "  apply each A → B inside the cell"))
    return _for(task, [*code, ("done", f"accept if {START}[{naming.first},n]")])


def _loops(naming: Naming, order: str) -> tuple[str, str]:
    if order == "length" and naming.by_length:
        return "for j = 1 to n", "for i = 1 to n − j + 1"
    if naming.by_length:
        return "for end = 1 to n", "for j = 1 to end, with i = end − j + 1"
    if order == "length":
        return "for length = 1 to n", f"for each i, with j = i + length{' − 1' * naming.first}"
    return "for j = 1 to n", f"for i = {'j down to 1' if naming.first else 'j − 1 down to 0'}"


def outside_code(task: Task) -> Code:
    code = [
        ("root", f"O({START}) = 1 over the whole sentence"),
        ("down", "for each cell, longest first"),
        ("parent", " O(B) += w × O(parent) × I(sibling)"),
    ]
    if task.max_chain is not None:
        code.append(("chain", " each level L: O_L(B) += w(A → B) × O_L−1(A)"))
    elif _has_unary_rules(task, "inside"):
        code.append(("chain", " for each A → B: O(B) += w × O(A)"))
    return _for(task, [*code, ("done", "expected count = inside × outside ÷ total")])


def walk_code(task: Task, naming: Naming) -> Code:
    code = [
        ("recover", f"tree({START}[{naming.first},n]), where tree(A[i,j]) is:"),
        ("print", " print A, indented by its depth"),
        ("leaf", " if it was made from a word: print the word"),
        ("pointer", " else take its back pointer (B, k, C)"),
        ("first", "  tree(B[i,k])"),
        ("second", f"  tree(C{naming.right_part})"),
    ]
    return _for(task, code)


def _for(task: Task, code: Code) -> Code:
    """With the grammar's start symbol, and with letters that are not its own symbols."""
    taken = task.grammar.rules_for.keys()
    letters = next((three for three in LETTERS if taken.isdisjoint(three)), LETTERS[-1])

    def rename(found: re.Match[str]) -> str:
        return task.grammar.start if found[0] == START else letters["ABC".index(found[0])]

    return [(name, re.sub(rf"\b[ABC]\b|{re.escape(START)}", rename, text)) for name, text in code]


def _has_unary_rules(task: Task, mode: str) -> bool:
    """With those that act like one, beside an empty child."""
    return Scoring.plain(task.index, MODES[mode].semiring).has_unary_rules


def variables(span: Span, split: int | None, naming: Naming, order: str) -> dict[str, str]:
    """The loop variables, by the name of the line that sets them."""
    (start, end), (i, j) = span, naming.numbers(*span)
    if (order == "length") == naming.by_length:  # j is what the outer loop counts
        values = {"outer": f"j = {j}", "cell": f"i = {i}"}
    else:
        outer = f"length = {end - start}" if order == "length" else f"end = {end}"
        values = {"outer": outer, "cell": f"i = {i}, j = {j}"}
    if split is not None and start < split < end:
        values["split"] = f"k = {naming.numbers(start, split)[1]}"
    return values
