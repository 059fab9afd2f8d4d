"""The worst adaptive adversary, by backward induction on the number of surviving experts.

The forecaster treats its surviving experts alike and ignores the rest, and the adversary can
always keep the first one perfect, so that number is the whole state. `brute_force` confirms it.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from typing import Any

import numpy as np
from flint import arb
from numpy.typing import NDArray

from proofs import formulas
from verify.games.perfect.setting import Setting
from verify.numerics.floats import Floats

_BLOCK_ENTRIES = 40_000  # The moves of a few states, which then stay in cache for every round.


@dataclass(frozen=True)
class Solution:
    """Tables by rounds left, then by surviving experts. A move with no ones is a pass."""

    values: Any
    ones: NDArray[np.int32]
    labels: NDArray[np.int8]

    def strategy(self, experts: int, rounds: int) -> list[dict[str, int]]:
        """The moves at the states that play can reach."""
        moves, reached = [], {experts}
        for played in range(rounds):
            for surviving in sorted(reached - {1}, reverse=True):
                ones = int(self.ones[rounds - played, surviving])
                label = int(self.labels[rounds - played, surviving])
                if ones:
                    moves.append(
                        {"round": played + 1, "surviving": surviving, "ones": ones, "label": label}
                    )
                    reached.add(ones if label else surviving - ones)
        return moves


def _blank(values: Any, experts: int, rounds: int) -> Solution:
    shape = rounds + 1, experts + 1
    return Solution(values, np.zeros(shape, np.int32), np.zeros(shape, np.int8))


def solve_in_balls(setting: Setting, experts: int, rounds: int) -> Solution:
    """Enclosures for every size up to the one given, at the current precision."""
    values = [[arb(0)] * (experts + 1) for _ in range(rounds + 1)]
    solution, chances = _blank(values, experts, rounds), cache(setting.chances)
    for surviving in range(1, experts + 1):
        moves = []
        for ones in range(surviving + 1):
            p, q = chances(Fraction(ones, surviving))
            for label, right in ((0, surviving - ones), (1, ones)):
                if right:
                    moves.append((formulas.expected_loss(p, label), q, 1 - q, right, ones, label))
        for left in range(1, rounds + 1):
            later = values[left - 1]
            stay = later[surviving]
            outcomes = [
                loss + q * later[right] + skip * stay for loss, q, skip, right, _, _ in moves
            ]
            # Midpoints pick the move; the value is a ball around the maximum of all of them.
            middles = [outcome.mid() for outcome in outcomes]
            best = middles.index(max(middles))
            values[left][surviving] = reduce(arb.max, outcomes)
            solution.ones[left, surviving], solution.labels[left, surviving] = moves[best][4:]
    return solution


def solve_in_floats(setting: Setting, experts: int, rounds: int) -> Solution:
    solution, first = _blank(np.zeros((rounds + 1, experts + 1)), experts, rounds), 2
    while first <= experts:
        last = min(first + max(1, min(_BLOCK_ENTRIES // first, 128)), experts + 1)
        _solve_block(setting, solution, np.arange(first, last))
        first = last
    return solution


def _moves(setting: Setting, states: NDArray[np.int64]) -> tuple[Floats, Floats, Any]:
    """Loss, q and label, indexed by state, by label if that matters, and by survivors − 1."""
    surviving, right = states[:, None], np.arange(1, states[-1])[None, :]
    impossible = right >= surviving
    right = np.minimum(right, surviving - 1)
    p1, q1 = setting.float_chances(right, surviving)
    # With the label 0 the others say 1, and their chances stand mirrored in the same row.
    mirror = surviving - right - 1
    p0, q0 = np.take_along_axis(p1, mirror, 1), np.take_along_axis(q1, mirror, 1)
    loss0, loss1 = formulas.expected_loss(p0, 0), formulas.expected_loss(p1, 1)
    loss0[impossible] = loss1[impossible] = -np.inf
    if np.abs(q0 - q1).max() < 1e-12:
        return np.maximum(loss0, loss1)[:, None], q1[:, None], (loss1 > loss0)[:, None]
    loss = np.stack([loss0, loss1], axis=1)
    return loss, np.stack([q0, q1], axis=1), np.broadcast_to([[False], [True]], loss.shape)


def _solve_block(setting: Setting, solution: Solution, states: NDArray[np.int64]) -> None:
    loss, q, labels = _moves(setting, states)
    values, rows, width = solution.values, np.arange(len(states)), loss.shape[2]
    gains = np.empty(loss.shape)
    flat = gains.reshape(len(states), -1)
    for left in range(1, len(values)):
        stay = values[left - 1, states]
        np.subtract(values[left - 1, 1 : width + 1], stay[:, None, None], out=gains)
        gains *= q
        gains += loss
        best = flat.argmax(axis=1)
        gain = flat[rows, best]
        side, column = np.divmod(best, width)
        label, worthwhile = labels[rows, side, column], gain > 0
        values[left, states] = stay + np.maximum(gain, 0)
        solution.ones[left, states] = np.where(label, column + 1, states - column - 1) * worthwhile
        solution.labels[left, states] = label & worthwhile
