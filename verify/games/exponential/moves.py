"""What an adversary can do in one round, up to differences that change nothing."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat

Loss: TypeAlias = int | Fraction
Losses: TypeAlias = tuple[Loss, ...]
# The loss vectors that may be drawn, with their chances.
Law: TypeAlias = tuple[tuple[Losses, Fraction], ...]


class Move(NamedTuple):
    """Each expert's loss, and the label. Together they fix the advice."""

    losses: Losses
    label: int = 0

    @property
    def unanimous(self) -> bool:
        return len(set(self.losses)) == 1

    @property
    def advice(self) -> Losses:
        return tuple(1 - loss if self.label else loss for loss in self.losses)


def with_labels(vectors: Sequence[Losses], symmetric: bool) -> list[Move]:
    """The label matters only to a rule that tells x from 1 − x."""
    return [Move(losses, label) for losses in vectors for label in ((0,) if symmetric else (0, 1))]


def disagreements(experts: int, symmetric: bool, levels: Sequence[Loss] = (0, 1)) -> list[Move]:
    """The moves that matter to regret: a unanimous round changes no weight and no regret."""
    vectors = [losses for losses in product(levels, repeat=experts) if len(set(losses)) > 1]
    return with_labels(vectors, symmetric)


def extreme_laws(experts: int, gap: Fraction) -> list[Law]:
    """The vertices of the set of laws under which expert 1 leads every other by `gap`."""
    if gap == 1:
        return [(((0,) + (1,) * (experts - 1), Fraction(1)),)]
    vectors = list(product((0, 1), repeat=experts))[:-1]  # All wrong is as all right.
    return sorted(set(_vertices(vectors, gap)), key=lambda law: (len(law), law))


def moves_of(laws: Sequence[Law], symmetric: bool) -> list[Move]:
    return with_labels(sorted({losses for law in laws for losses, _ in law}), symmetric)


def _vertices(vectors: Sequence[tuple[int, ...]], gap: Fraction) -> Iterator[Law]:
    """A vertex with k atoms meets k − 1 of the gap conditions with equality."""
    others = range(1, len(vectors[0]))
    for size in range(1, len(others) + 2):
        target = fmpq_mat([[1]] + [[fmpq(gap.numerator, gap.denominator)]] * (size - 1))
        for atoms, tight in product(combinations(vectors, size), combinations(others, size - 1)):
            system = fmpq_mat([[1] * size] + [[atom[i] - atom[0] for atom in atoms] for i in tight])
            if system.det() == 0:
                continue
            chances = [Fraction(int(x.p), int(x.q)) for x in system.solve(target).entries()]
            law = tuple(zip(atoms, chances, strict=True))
            leads = (sum(chance * (atom[i] - atom[0]) for atom, chance in law) for i in others)
            if min(chances) > 0 and min(leads) >= gap:
                yield law
