"""Marking one stage of a conversion: the student writes the rules that the stage brings in."""

import re
from itertools import groupby

from cyk_core.analysis.conversion_check import Check
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, Rule, Symbol, Word
from cyk_core.normal_form.conversion import NormalForm
from cyk_core.practice.marking import Mark
from cyk_core.prose import counted, listed, quoted

TOKEN = re.compile(r"""'[^']*'|"[^"]*"|->|→|[;|]|(?:(?!->)[^\s;|→])+""")
COMPARED_WORDS = 6
SHAPE = "Write each rule with an arrow, → or ->, and put ; between rules."
METHODS = {
    "words": "Give each word a new symbol of its own, and use that symbol in the longer rule.",
    "long": "Let a new symbol stand for two neighbours, and give it a rule for just those two.",
    "empty": "Drop each rule for ε. Where a symbol could vanish, add the rule without it too.",
    "unit": "If A leads to B by unit rules, give A each right side of B that is no unit rule.",
}


class StageMarker:
    def __init__(self, form: NormalForm, number: int) -> None:
        self.form, self.stage = form, form.stages[number]
        before = form.stages[number - 1].grammar if number else form.original
        old, new = ({rule.sides for rule in it.rules} for it in (before, self.stage.grammar))
        self.kept = [rule for rule in before.rules if rule.sides in new]
        self.removed = [rule for rule in before.rules if rule.sides not in new]
        self.added = [rule for rule in self.stage.grammar.rules if rule.sides not in old]

    def mark(self, text: str) -> Mark:
        try:
            typed = self._read(text)
        except CykError as error:
            return Mark("unreadable", str(error))
        sides = dict.fromkeys(rule.sides for rule in (*self.kept, *typed))
        named = (s for rule in typed for s in rule.rhs if isinstance(s, str))
        known = {*(lhs for lhs, _ in sides), *(s for rule in self.added for s in rule.rhs)}
        known -= {rule.lhs for rule in self.added} - {lhs for lhs, _ in sides}
        if bare := [symbol for symbol in dict.fromkeys(named) if symbol not in known]:
            return Mark("wrong", f"You use {listed(bare)}, but no rule says what that stands for.")
        if not any(lhs == self.stage.grammar.start for lhs, _ in sides):
            return Mark("wrong", f"No rule is left for {self.stage.grammar.start}.")
        theirs = Grammar(tuple(Rule(*each) for each in sides), self.stage.grammar.start)
        return _verdict(Check(self.form, theirs, self.stage.name, COMPARED_WORDS))

    def hint(self, level: int) -> str:
        if level <= 1:
            return METHODS[self.stage.name]
        if level == 2:
            lefts = listed(dict.fromkeys(rule.lhs for rule in self.added))
            return f"One way takes {counted(len(self.added), 'rule')}, for {lefts}."
        return f"One of them can be {self.added[0]}."

    def _read(self, text: str) -> list[Rule]:
        rules = []
        for tokens in _cut(TOKEN.findall(text), ";"):
            if len(tokens) < 3 or tokens[1] not in ("->", "→") or {"->", "→"} & {*tokens[2:]}:
                raise CykError(f"{quoted(' '.join(tokens))} is not one whole rule. {SHAPE}")
            if isinstance(self._symbol(tokens[0]), Word):
                raise CykError(f"{quoted(tokens[0])} is a word, so it cannot be a left side.")
            for right in _cut(tokens[2:], "|"):
                rules.append(Rule(tokens[0], [self._symbol(s) for s in right if s != "ε"]))
        if not rules:
            raise CykError(SHAPE)
        return rules

    def _symbol(self, token: str) -> Symbol:
        if len(token) > 2 and token[0] == token[-1] in "'\"":
            return Word(token[1:-1])
        is_word = token in self.form.original.words and token not in self.stage.grammar.rules_for
        return Word(token) if is_word else token


def _cut(tokens: list[str], at: str) -> list[list[str]]:
    return [list(run) for is_cut, run in groupby(tokens, at.__eq__) if not is_cut]


def _verdict(check: Check) -> Mark:
    if check.faults:
        return Mark("wrong", "{} cannot stay: {}.".format(*check.faults[0]))
    if (sentence := check.difference.sentence) is not None:
        change = "no longer" if check.difference.accepted_by == "first" else "now also"
        words = quoted(" ".join(sentence) or "ε")
        return Mark("wrong", f"The language must stay the same, but it {change} has {words}.")
    if check.mismatch.missing:
        return Mark("wrong", f"Nothing does the work of {check.mismatch.missing[0]}.")
    return Mark("right", "Right.")
