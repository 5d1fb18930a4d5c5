"""Every rule's count, as a DataFrame."""

import pandas as pd
import streamlit as st

from cyk_core.narration.numbers import Numbers, Unit, with_fraction
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.workings import DIVERGES_NOTE
from cyk_core.weights import Weight
from lessons import cache
from lessons.panels import rejection
from lessons.session import Session

LISTED_RULES = 500


def show(session: Session, result: Result, unit: Unit | None = None) -> None:
    """Or why there are no counts."""
    if result.total is None:
        rejection.show(session, result)
    elif workings_of(result).diverges:
        st.info(f"{DIVERGES_NOTE} So there is no outside pass.")
    else:
        st.subheader("Each rule's count", anchor=False)
        st.dataframe(_table(result, unit), hide_index=True)


def _table(result: Result, unit: Unit | None) -> pd.DataFrame:
    counts, expected = cache.from_result(
        "counts", result, lambda: (result.rule_counts(False), result.rule_counts())
    )
    rules = result.grammar.rules if len(result.grammar.rules) <= LISTED_RULES else list(counts)
    write, nothing = Numbers.of("inside", result.grammar, unit).multiple, Weight(0)
    rows = [
        (str(r), write(counts.get(r, nothing)), with_fraction(expected.get(r, nothing)))
        for r in rules
    ]
    return pd.DataFrame(rows, columns=["Rule", "Count", "Expected count (count ÷ total)"])
