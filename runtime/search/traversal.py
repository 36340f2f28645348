"""The two textbook searches, for any graph that is given as a function of a node."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from heapq import heappop, heappush
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


def reachable(
    starts: Iterable[Vertex], after: Callable[[Vertex], Iterable[Vertex]]
) -> list[Vertex]:
    """The starts and all that they lead to, breadth first, each once."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for vertex in found:
        for successor in after(vertex):
            if successor not in seen:
                seen.add(successor)
                found.append(successor)
    return found


def least_costs(
    goals: Mapping[int, int], before: Callable[[int], Iterable[tuple[int, int]]]
) -> dict[int, int]:
    """The least cost from each node to a goal: Dijkstra's algorithm, on (source, cost) edges."""
    least: dict[int, int] = {}
    queue = sorted((cost, node) for node, cost in goals.items())
    while queue:
        cost, node = heappop(queue)
        if node not in least:
            least[node] = cost
            for source, price in before(node):
                if source not in least:
                    heappush(queue, (cost + price, source))
    return least
