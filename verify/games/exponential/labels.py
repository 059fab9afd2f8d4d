"""The most expected labels over adaptive adversaries that keep Theorem 3's gap.

The labels still to come are linear in the law of this round's move, so an extreme law is best.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

import numpy as np

from verify.games.exponential.arithmetics import Array, Numbers, chunks
from verify.games.exponential.graph import Graph
from verify.games.exponential.moves import Losses, Move, extreme_laws, moves_of
from verify.games.exponential.strategy import Strategy
from verify.games.exponential.trace import Choice, first_best, trace


class Laws:
    """The extreme laws, applied to values that have one row per move."""

    def __init__(self, numbers: Numbers, experts: int, gap: Fraction) -> None:
        self._numbers = numbers
        self._laws = extreme_laws(experts, gap)
        self.moves = moves_of(self._laws, numbers.rule.symmetric)
        self.safe_move = Move(self._laws[0][0][0])  # Expert 1 alone is right.
        self._rows: dict[Losses, list[int]] = {}
        for row, move in enumerate(self.moves):
            self._rows.setdefault(move.losses, []).append(row)
        self._terms = [[(atom, numbers.constant(p)) for atom, p in law] for law in self._laws]

    def _means(self, values: Array) -> list[Array]:
        best = {a: reduce(self._numbers.maximum, values[rows]) for a, rows in self._rows.items()}
        return [reduce(np.add, (best[atom] * p for atom, p in law)) for law in self._terms]

    def best_mean(self, values: Array) -> Array:
        return reduce(self._numbers.maximum, self._means(values))

    def best_draw(self, values: Array) -> list[tuple[int, Fraction]]:
        """The moves of the best law and their chances, given one value per move."""
        law = self._laws[first_best(np.concatenate(self._means(values[:, None])))]
        return [(self._rows[atom][first_best(values[self._rows[atom]])], p) for atom, p in law]


class AdaptiveLabels:
    def __init__(self, numbers: Numbers, experts: int, rounds: int, gap: Fraction) -> None:
        self._rounds = rounds
        self._laws = Laws(numbers, experts, gap)
        self._graph = Graph(numbers, self._laws.moves, rounds)
        # The labels still to come, by rounds played and node.
        self._tables: dict[int, Array] = {}
        for played in range(rounds - 1, -1, -1):
            parts = chunks(self._graph.sizes[played], 4)
            means = [self._laws.best_mean(self._options(played, part)) for part in parts]
            self._tables[played] = np.concatenate(means)
        self.value = self._tables[0][0]

    def _options(self, played: int, nodes: slice) -> Array:
        graph = self._graph
        if played == self._rounds - 1:
            return graph.asks_at(graph.states[:, nodes])
        q, later = graph.ask[:, nodes], self._tables[played + 1]
        return np.asarray(q * (1 + later[graph.child[:, nodes]]) + (1 - q) * later[nodes])

    def strategy(self) -> Strategy:
        return trace(self._rounds, 0, self._choose, self._laws.safe_move)

    def _choose(self, played: int, node: int) -> Sequence[Choice]:
        graph = self._graph
        draw = self._laws.best_draw(self._options(played, slice(node, node + 1))[:, 0])
        if played == self._rounds - 1:
            return [Choice(graph.moves[move], chance=chance) for move, chance in draw]
        return [
            Choice(graph.moves[m], graph.ask[m, node], int(graph.child[m, node]), node, chance)
            for m, chance in draw
        ]
