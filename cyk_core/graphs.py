"""Two searches on directed graphs. Neither recurses, so no graph is too deep."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

N = TypeVar("N", bound=Hashable)


def reachable(roots: Iterable[N], successors: Callable[[N], Iterable[N]]) -> list[N]:
    """The roots and all that they lead to, nearest first."""
    found = list(dict.fromkeys(roots))
    seen = set(found)
    for node in found:
        for successor in successors(node):
            if successor not in seen:
                seen.add(successor)
                found.append(successor)
    return found


def components(roots: Iterable[N], successors: Callable[[N], Iterable[N]]) -> Iterator[list[N]]:
    """The strongly connected components, each after all those it leads to (Tarjan's method)."""
    low: dict[N, int] = {}  # the lowest place on the stack that a node is known to reach
    finished: set[N] = set()
    stack: list[N] = []
    path: list[tuple[N, int, Iterator[N]]] = []

    def enter(node: N) -> None:
        low[node] = len(stack)
        path.append((node, len(stack), iter(successors(node))))
        stack.append(node)

    for root in roots:
        if root not in low:
            enter(root)
        while path:
            node, place, rest = path[-1]
            for successor in rest:
                if successor not in low:
                    enter(successor)
                    break
                if successor not in finished:
                    low[node] = min(low[node], low[successor])
            else:
                path.pop()
                if low[node] == place:
                    component = stack[place:]
                    del stack[place:]
                    finished.update(component)
                    yield component
                else:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
