"""The adversary searches against the same recursions in plain Python."""

import math
from functools import cache

import numpy as np

from benchmarks.timing import timed
from verify import worst_case


def _majority(experts: int, rounds: int) -> float:
    @cache
    def value(surviving: int, left: int) -> float:
        if left == 0 or surviving == 1:
            return 0.0
        best = stay = value(surviving, left - 1)
        for ones in range(1, surviving):
            x = ones / surviving
            q = -1 / math.log2(min(x, 1 - x))
            for loss, right in ((x >= 0.5, surviving - ones), (x < 0.5, ones)):
                best = max(best, loss + q * value(right, left - 1) + (1 - q) * stay)
        return best

    return value(experts, rounds)


def theorem1() -> tuple[float, float, str]:
    experts, rounds, small = 4096, 64, 500
    slow, expected = timed(lambda: _majority(small, rounds))
    for size, value in ((small, expected), (experts, math.log2(experts))):
        np.testing.assert_allclose(
            float(worst_case("majority", size, rounds).value), value, rtol=1e-12
        )
    np.testing.assert_allclose(
        float(worst_case("majority", 99, 5).value), _majority(99, 5), rtol=1e-12
    )
    fast, _ = timed(lambda: worst_case("majority", experts, rounds), 2)
    note = (
        f"baseline timed at N = {small} and scaled by N²; ours includes the strategy and its replay"
    )
    return slow * (experts / small) ** 2, fast, note


def _exponential(rounds: int) -> float:
    eta = math.sqrt(8 * math.log(2) / rounds)

    @cache
    def value(left: int, log_odds: float, lead: int) -> float:
        """The regret to come; `lead` is the first expert's loss minus the second's."""
        if left == 0:
            return abs(lead) / 2
        first = 1 / (1 + math.exp(-log_odds))
        q = min(4 * first * (1 - first) + eta / 3, 1)
        best = value(left - 1, log_odds, lead)
        for loss, side in ((first, 1), (1 - first, -1)):
            asked = value(left - 1, log_odds - side * eta / q, lead + side)
            skipped = value(left - 1, log_odds, lead + side)
            best = max(best, loss - 0.5 + q * asked + (1 - q) * skipped)
        return best

    return value(rounds, 0.0, 0)


def theorem2() -> tuple[float, float, str]:
    slow, expected = timed(lambda: _exponential(22))
    fast, found = timed(lambda: worst_case("exponential", 2, 22), 2)
    np.testing.assert_allclose(float(found.value), expected, rtol=1e-9)
    return slow, fast, "both in full; ours includes the strategy and its replay in Arb"
