"""The data of Section 6, and the random numbers behind them.

Each run has its own generators, so it is the same run whatever else is simulated beside it.
Exponents and forecasters share those numbers, which sharpens every comparison between them.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from verify.numerics.floats import Floats

Integers: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]


class Rounds(NamedTuple):
    """Consecutive rounds. A row is a round; a column, or lane, is one run at one exponent."""

    cuts: Integers  # Experts 0, …, cut say 1, and the others say 0.
    signs: Floats  # 1 where the label is 1, and −1 where it is 0.
    requests: Floats  # The label is asked for if this uniform number is below q.
    margins: Floats  # 2ζ(X) − 1.
    optimal: Flags  # What the optimal classifier says.


def data_generator(seed: int, run: int) -> np.random.Generator:
    """Gives two uniform numbers a round: the feature, then the one that decides its label."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(run, 0)))


def forecaster_generator(seed: int, run: int) -> np.random.Generator:
    """As the `seed` of a streaming forecaster, makes it ask for the same labels as the run."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(run, 1)))


def cut(features: Floats, experts: int) -> Integers:
    """The last expert whose threshold i/(N − 1) is at most the feature, which lies in [0, 1)."""
    return (features * (experts - 1)).astype(np.intp)


def margin(features: Floats, kappa: float) -> Floats:
    """2ζ − 1: `formulas.label_chance` with one power in place of exp and log."""
    offsets = features - 0.5
    return np.copysign(np.abs(offsets) ** (kappa - 1), offsets)


def draw_rounds(
    seed: int, runs: range, kappas: Sequence[float], experts: int, rounds: int, chunk: int
) -> Iterator[Rounds]:
    """All the rounds, `chunk` at a time. Lanes hold every run of one exponent, then the next."""
    data = [data_generator(seed, run) for run in runs]
    coins = [forecaster_generator(seed, run) for run in runs]
    for start in range(0, rounds, chunk):
        length = min(chunk, rounds - start)
        pairs = _pairs(data, length)
        features, noise = np.ascontiguousarray(pairs[0]), 2 * np.ascontiguousarray(pairs[1]) - 1
        margins = np.stack([margin(features, kappa) for kappa in kappas], axis=1)
        signs = np.copysign(1.0, margins - noise[:, None])
        yield Rounds(
            cuts=np.tile(cut(features, experts), len(kappas)),
            signs=signs.reshape(length, -1),
            requests=np.tile(np.ascontiguousarray(_pairs(coins, length)[1]), len(kappas)),
            margins=margins.reshape(length, -1),
            optimal=np.tile(features >= 0.5, len(kappas)),
        )


def _pairs(generators: list[np.random.Generator], length: int) -> Floats:
    """Uniform numbers, indexed by place in the pair, round and run."""
    numbers = np.empty((len(generators), length, 2))
    for generator, row in zip(generators, numbers, strict=True):
        generator.random(out=row)
    return numbers.T
