"""A student's CKY, with none of the engine's code, and with the slip that is asked for."""

from collections import defaultdict

from cyk_core import Word


def cky(grammar, words, mode="best", slip=""):
    """For rules of one or two symbols with no unary cycle, or any cycle when the best is kept."""
    n, chart = len(words), defaultdict(dict)
    adds = (mode in ("inside", "count")) != (slip in ("sum for maximum", "maximum for sum"))
    unary = [rule for rule in grammar.rules if rule.is_unary]
    binary = [rule for rule in grammar.rules if len(rule.rhs) == 2]

    def weight(rule):
        is_forgotten = slip == "forgotten weight" and len(rule.rhs) == 2
        return 1 if mode in ("count", "recognize") or is_forgotten else float(rule.weight)

    def offer(cell, symbol, value):
        before = cell.get(symbol, 0)
        cell[symbol] = before + value if adds else max(before, value)
        if before and slip in ("overwrites", "min"):
            cell[symbol] = min(before, value) if slip == "min" else value
        return cell[symbol] != before

    for length in range(1, n + (slip != "one length short")):
        for i in range(n - length + (slip != "one start short" or length == 1)):
            cell = chart[i, (j := i + length)]
            for rule in grammar.rules if length == 1 else ():
                if rule.rhs == (Word(words[i]),):
                    offer(cell, rule.lhs, weight(rule))
            for k in range(i + 1 + (slip == "late"), j - (slip == "one split short")):
                left, right = chart[i, k], chart[k, j]
                for rule in binary:
                    b, c = rule.rhs[::-1] if slip == "wrong order" else rule.rhs
                    if b in left and c in right:
                        offer(cell, rule.lhs, weight(rule) * left[b] * right[c])
            new = cell if slip == "in place" else dict(cell)
            while new and slip != "missed unary rule":
                made = {}
                for rule in unary:
                    if rule.rhs[0] in new:
                        into = cell if slip == "in place" else made
                        offer(into, rule.lhs, weight(rule) * new[rule.rhs[0]])
                new = {s: value for s, value in made.items() if offer(cell, s, value)}
                new = {} if slip == "unary rules once" else new
    return dict(chart)
