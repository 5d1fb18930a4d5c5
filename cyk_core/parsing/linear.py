"""The exact sum over every way of going round the cycles of a weighted graph.

This is Gaussian elimination for x = b + Ax. It is done here in decimals, not by NumPy, because
values may lie far outside a float's range, and because a sum that diverges must be told exactly
from one that is only large.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Generic, TypeVar

from cyk_core.limits import checkpoint
from cyk_core.weights import INFINITY, ONE, ZERO

N = TypeVar("N", bound=Hashable)
ROUNDING = Decimal("1e-20")  # a loop this close to 1 is 1, but for rounding


class LinearSystem(Generic[N]):
    """Edges (source, target, weight), eliminated once and then solved for any starting values."""

    def __init__(
        self, nodes: Sequence[N], edges: Iterable[tuple[N, N, Decimal]], gap: Decimal = ROUNDING
    ) -> None:
        into: dict[N, dict[N, Decimal]] = {node: {} for node in nodes}
        out_of: dict[N, dict[N, None]] = {node: {} for node in nodes}
        degree: Counter[N] = Counter()

        def connect(source: N, target: N, weight: Decimal) -> None:
            into[target][source] = into[target].get(source, ZERO) + weight
            out_of[source][target] = None

        for source, target, weight in edges:
            connect(source, target, weight)
            degree.update((source, target))
        self._pivots: list[tuple[N, Decimal, dict[N, Decimal], dict[N, Decimal]]] = []
        for pivot in sorted(nodes, key=degree.__getitem__):  # few edges first keeps it sparse
            sources = into.pop(pivot)
            loop = sources.pop(pivot, ZERO)
            turns = ONE / (ONE - loop) if loop < ONE - gap else INFINITY  # 1 + loop + loop² + ...
            sources = {source: turns * weight for source, weight in sources.items()}
            targets = {t: into[t].pop(pivot) for t in out_of[pivot] if t in into}
            for target, onward in targets.items():
                checkpoint()
                for source, weight in sources.items():
                    connect(source, target, weight * onward)
            self._pivots.append((pivot, turns, sources, targets))

    def solve(self, start: Mapping[N, Decimal]) -> dict[N, Decimal]:
        """What reaches each node from these positive starting values, by paths of any length."""
        x = dict(start)
        for pivot, turns, _, targets in self._pivots:
            if pivot in x:
                x[pivot] *= turns
                for target, weight in targets.items():
                    x[target] = x.get(target, ZERO) + weight * x[pivot]
        for pivot, _, sources, _ in reversed(self._pivots):
            for source, weight in sources.items():
                if source in x:
                    x[pivot] = x.get(pivot, ZERO) + weight * x[source]
        return x
