"""The script for a treebank: count its rules, divide, then parse a test set and score it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cyk_core.narration.scores import coverage, why_not_gold, working
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Text, join, say, strong
from cyk_core.parsing.result import parse
from cyk_core.player import stops
from cyk_core.player.asks import Ask
from cyk_core.player.counting_steps import NODES, STAGE, CountingSteps
from cyk_core.player.script import Answer, Script, Step, Turn
from cyk_core.player.turns import answer_form
from cyk_core.player.view import View
from cyk_core.practice import share_marker
from cyk_core.prose import counted
from cyk_core.treebank.changes import Changes
from cyk_core.treebank.counting import Counts, count
from cyk_core.treebank.trials import Trial, parsed, total_of
from cyk_core.views.marked_trees import gold_and_guess
from cyk_core.views.markup import Html, markup, tag

SENTENCES = 3  # of the test set, are stepped through: first, those that are parsed wrongly
CODE = [
    ("tree", "for each tree"),
    ("node", " for each node"),
    ("count", "  count(its rule) += 1"),
    ("divide", "P(rule) = count(rule) ÷ count(left side)"),
    ("parse", "for each test sentence: parse it,"),
    ("score", " and match its brackets with the gold"),
]
IDEA = [
    "A treebank is a set of sentences with their right trees. Each node is one use of a rule.",
    "Count the uses, and a grammar falls out, with its probabilities.",
]
BRACKETS = (
    "A bracket is a label with its span. A node over one word is no bracket. Precision is the "
    "share of the guess's brackets that are right. Recall is the share of the gold tree's that "
    "are found."
)
MENDED = (
    "Label each node with its parent too, as in NP^<S>, and count the same trees again. A symbol "
    "then has other probabilities in each place. "
)


def treebank_script(
    counts: Counts, changes: Changes, trials: Sequence[Trial], view: View
) -> Script:
    counting = CountingSteps(counts, changes)
    small = (it for it in trials if len(list(it.gold.subtrees())) <= NODES)
    shown = sorted(small, key=lambda it: (not it.guess, it.score.exact))[:SENTENCES]
    tests = {f"test{n}": trial for n, trial in enumerate(shown, 1)}
    start = Step("start", Size.ALL, stops.opening(view, IDEA), put={STAGE: counting.picture()})
    steps = [start, *counting.steps(), *(_test(name, it) for name, it in tests.items())]
    mended = [] if changes.parent else list(_mended(counts, changes, shown))
    lead = "Without parent labels, the whole test set: " if mended else "The whole test set: "
    steps += [*mended, _end(lead, trials, shown)]
    panes = {
        Ask("start"): stops.opening_pane(view, IDEA),
        Ask("idea"): tag("p", BRACKETS, "cyk-aside"),
    }
    start.ask = Ask("start")
    for number, (step, trial) in enumerate((it, tests[it.id]) for it in steps if it.id in tests):
        is_ours = trial.best or not trial.guess
        why = why_not_gold(counts.grammar, trial.gold, changes, trial.best) if is_ours else ""
        step.ask = Ask("pane", number=number)
        panes[step.ask] = tag("p", why) if why else panes[Ask("idea")]
    notes = stops.attach(steps, view, turns := _Turns(counting, tests))
    stops.close(steps[-1], view)
    return Script(
        tag("div", "", "cyk-stage", data_slot=STAGE),
        steps,
        [CODE],
        {"cell": (Size.CELL, "tree"), "rule": (Size.RULE, "node")},
        lambda ask: Answer(panes.get(ask, markup(tag("p", it, "cyk-aside") for it in IDEA))),
        counting.table(),
        f"A treebank of {counted(counts.roots.total(), 'tree')}",
        notes,
        answer_form(Html(), "As in: 2/3, or 0.67"),
        view.is_exercise,
        turns.turn,
    )


def _test(name: str, trial: Trial) -> Step:
    lead = "A test sentence has been parsed, and its brackets matched with the gold ones."
    lines: Sequence[Text | str] = working(trial.score) or ["It has no brackets to score."]
    if not trial.guess:
        lines = ["It has no parse, so it lowers the coverage, and is left out of the other scores."]
    put = {STAGE: gold_and_guess(trial.gold, trial.guess)}
    return Step(
        name, Size.ALL, join(BREAK, [lead, *lines] if trial.best else lines), "score", put=put
    )


def _mended(counts: Counts, changes: Changes, trials: Sequence[Trial]) -> Iterator[Step]:
    """If the treebank is small, a sentence that the parents' labels would put right."""
    wrong = [trial.gold for trial in trials if trial.best and not trial.score.exact]
    if wrong and len(counts.first) == counts.roots.total():
        grammar = count(counts.first, replace(changes, parent=True)).grammar
        for trial in parsed(wrong, lambda words: parse(grammar, words)):
            if trial.score.exact:
                text = say(
                    strong("Parent annotation."), " ", MENDED, strong("Now every bracket matches.")
                )
                picture = gold_and_guess(
                    trial.gold, trial.guess, "The guess, with parent annotation"
                )
                yield Step("mended", Size.ALL, text, "parse", put={STAGE: picture}, ask=Ask("idea"))
                return


def _end(lead: str, trials: Sequence[Trial], shown: Sequence[Trial]) -> Step:
    if not trials:
        text = "To score this grammar, give the gold trees of some other sentences, below."
        return Step("end", Size.ALL, say(text))
    total = total_of(trials)
    lines = [say(strong(lead), coverage(total)), *working(total)]
    put = {STAGE: gold_and_guess(shown[0].gold, shown[0].guess)} if shown else {}
    return Step("end", Size.ALL, join(BREAK, lines), "score", put=put, ask=Ask("idea"))


class _Turns(stops.Turns):
    """A student divides a rule's count, or works out a parse's recall."""

    def __init__(self, counting: CountingSteps, tests: dict[str, Trial]) -> None:
        self.counting, self.tests = counting, tests

    def lead_up(self, step: Step) -> Step:
        question = super().lead_up(step)
        if rule := self.counting.divided.get(step.id):
            question.flash, question.marks = {STAGE: self.counting.bars(rule.lhs, True)}, step.marks
        elif step.id in self.tests:
            question.flash, question.ask = {STAGE: step.put[STAGE]}, Ask("idea")
        return question

    def turn(self, step: Step) -> tuple[Text, Turn] | None:
        if rule := self.counting.divided.get(step.id):
            share = share_marker.probability(self.counting.counts, rule)
            question = say("What is the probability of ", strong(str(rule)), "?")
        elif (trial := self.tests.get(step.id)) and trial.score.gold:
            share, question = share_marker.recall(trial.score), say("What is this guess's recall?")
        else:
            return None
        return question, Turn(share.mark, share.hint)
