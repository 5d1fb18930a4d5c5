"""The numbers in a lesson's notes. A note names them in braces, and the engine fills them in.

{count} {best} {total}   of the sentence         {VP[1,5]}      the entry, in the lesson's mode
{[1,5]}                  the cell's name         {VP[1,5]@3}    what split 3 offers it
{O:VP[1,5]}              its outside score       {E:VP[1,5]}    its expected count
"""

import re

from cyk_core.errors import CykError
from cyk_core.layouts import Naming
from cyk_core.narration.numbers import PROSE, Numbers, Unit, with_fraction
from cyk_core.parsing.forest import Node
from cyk_core.parsing.result import Result, workings_of
from cyk_core.weights import exactly

ANSWERS = {"count": "count", "best": "best", "total": "inside"}
FIELD = re.compile(
    r"\{(?:(count|best|total)|([OE]:)?([^\s{}\[\]]*)\[(\d{1,3}),(\d{1,3})\](?:@(\d{1,3}))?)\}"
)


@exactly
def fill_in(text: str, result: Result, naming: Naming, unit: Unit | None = None) -> str:
    """A refusal's message goes on from the name of the note."""
    work, numbers = workings_of(result), Numbers.of(result.mode, result.grammar, unit, PROSE)

    def value(field: re.Match[str]) -> str:
        whole, kind, symbol, i, j, split = field.groups()
        if whole:
            mode = ANSWERS[whole]
            own = Numbers.of(mode, result.grammar, unit, PROSE)
            return (
                own.inside(answer, (0, len(result.tokens)))
                if (answer := work.answer(mode))
                else "0"
            )
        span = int(i), int(j)
        if not symbol:
            return naming.cell(*span)
        found = work.table().cells.get(span, {}).get(symbol)
        if found is not None and split:
            ways = work.forest().ways(Node(symbol, *span))
            values = [way.value for way in ways if way.split == int(split)]
            found = work.table().semiring.total(values) if values else None
        if found is None:
            raise CykError(f"asks for {field[0]}, which is not in the chart.")
        if kind == "O:":
            return numbers.outside(result.outside(symbol, *span), span)
        if kind == "E:":
            return with_fraction(result.expected(symbol, *span))
        return numbers.inside(found, span)

    return FIELD.sub(value, text)
