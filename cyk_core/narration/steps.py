"""A trace, grouped into the steps that a student sees: by cell, by split and by rule."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntFlag
from itertools import groupby

from cyk_core.narration.inside import Narrator
from cyk_core.narration.text import BREAK, Text, join, say
from cyk_core.parsing import events
from cyk_core.parsing.events import Event, RuleApplied, UnaryRuleApplied
from cyk_core.prose import counted

SHOWN_WAYS = 3
BATCH_ENDS = (
    *(events.CellFinished, events.CellFilled, events.OutsideFinished),
    *(events.FlagsRemoved, events.Done, events.OutsideStarted, events.Answered),
    events.PointerFollowed,
)


class Size(IntFlag):
    CELL = 1
    SPLIT = 2
    RULE = 4
    ALL = 7


@dataclass(frozen=True)
class Beat:
    """One step: what is said, the pseudocode's line, and the events that it adds to the chart."""

    sizes: Size
    text: Text
    line: str
    split: int | None = None
    use: RuleApplied | None = None  # the rule in the spotlight
    events: Sequence[Event] = ()
    shows: Sequence[Event] = ()  # the events whose changes it points out
    splits: Mapping[int, bool] = field(default_factory=dict)  # all of them, and which give anything


def in_batches(trace: Iterable[Event]) -> Iterator[list[Event]]:
    """A cell's events together, each time that it is worked on. Any other event stands alone."""
    batch: list[Event] = []
    for event in trace:
        batch.append(event)
        if isinstance(event, BATCH_ENDS):
            yield batch
            batch = []


def fine_beats(
    narrator: Narrator, cell_events: Iterable[Event], by_rule: bool = True
) -> Iterator[Beat]:
    """A step for each rule, and one for each split, word or level that sums those up.

    `by_rule` says whether the student will be able to go through the former.
    """
    split = None

    def phase(event: Event) -> tuple[str, int | None]:
        nonlocal split
        if isinstance(event, events.SplitChosen):
            split = event.split
        if isinstance(event, UnaryRuleApplied | events.CycleClosed):
            return "unary", getattr(event, "level", None)
        return ("word", None) if split is None else ("split", split)

    told = (e for e in cell_events if not isinstance(e, events.CellOpened | events.CellFinished))
    for (line, number), group in groupby(told, phase):
        first, *_ = happened = list(group)
        k = number if line == "split" else None
        beats = [beat for event in happened if (beat := _beat(narrator, event, line, k))]
        uses = [event for event in happened if isinstance(event, RuleApplied)]
        if not beats:
            i, j = first.start, first.end
            text = narrator.no_word_rule(i) if k is None else narrator.nothing_at(i, k, j)
            yield Beat(Size.SPLIT | Size.RULE, text, line, k)
        elif len(beats) == 1:
            yield replace(beats[0], sizes=Size.SPLIT | Size.RULE)
        else:
            yield from beats
            only_rules = len(uses) == len(beats)
            text = _summary(narrator, uses, k, by_rule) if only_rules else beats[-1].text
            yield Beat(Size.SPLIT, text, beats[0].line, k, next(iter(uses), None), shows=happened)


def _beat(narrator: Narrator, event: Event, line: str, k: int | None) -> Beat | None:
    if isinstance(event, RuleApplied):
        if k is not None:
            line = "penalty" if event.penalty else "update"
        return Beat(Size.RULE, narrator.rule(event), line, k, event, [event], [event])
    if isinstance(event, events.CycleClosed):
        return Beat(Size.RULE, narrator.cycle(event), line, None, None, [event], [event])
    if isinstance(event, events.RuleForbidden):
        return Beat(Size.RULE, narrator.forbidden(event), "penalty", k)
    return None


def _summary(narrator: Narrator, uses: list[RuleApplied], k: int | None, by_rule: bool) -> Text:
    ranked = sorted(uses, key=lambda use: use.rule is None)
    lines = [
        say(narrator.offer(use), ". ", narrator.outcome(use) if use.before is not None else "")
        for use in ranked[:SHOWN_WAYS]
    ]
    if k is not None:
        lines[0] = say(narrator.split(uses[0].start, k, uses[0].end), ":  ", lines[0])
    if ranked[SHOWN_WAYS:]:
        advice = "step by rule to see each" if by_rule else "too many to step through"
        lines.append(say(f"And {counted(len(ranked) - SHOWN_WAYS, 'more rule')}: {advice}."))
    return join(BREAK, lines)
