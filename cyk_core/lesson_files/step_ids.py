"""The names of the player's steps, which links and stops keep. A hand-in's cells have them too."""

import re

from cyk_core.parsing.table import Span

CELL = re.compile(r"(o?)(\d+)-(\d+)")  # with an o in the outside pass
WALK = "walk"  # the ids of the walk back's steps begin with this
QUESTION = "?"  # and those of questions end with this


def span_id(span: Span) -> str:
    return f"{span[0]}-{span[1]}"
