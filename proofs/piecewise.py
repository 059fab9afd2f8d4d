"""Functions of a share in [0, 1] that are defined by cases, with exact case boundaries."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from proofs.arithmetic import Arithmetic, Number

Case = Callable[[Arithmetic, Number], Number]


@dataclass(frozen=True)
class Piece:
    """A formula that applies up to `end`, from where the previous piece stops."""

    end: Fraction
    includes_end: bool
    formula: Case

    def reaches(self, numerator: Number, denominator: Number) -> Number:
        """Compare integers, or arrays of them, so that no rounding picks the case."""
        left, right = numerator * self.end.denominator, denominator * self.end.numerator
        return left <= right if self.includes_end else left < right


Piecewise = tuple[Piece, ...]


def below(end: str, formula: Case) -> Piece:
    return Piece(Fraction(end), False, formula)


def through(end: str, formula: Case) -> Piece:
    return Piece(Fraction(end), True, formula)


def case_at(function: Piecewise, share: Fraction) -> Case:
    for piece in function:
        if piece.reaches(share.numerator, share.denominator):
            return piece.formula
    raise ValueError(f"no case covers {share}")
