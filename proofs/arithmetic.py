"""The operations a formula may use, so that one definition serves sympy, Arb and numpy."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

# A sympy expression, an Arb ball, an mpmath number, a float or an array.
Number: TypeAlias = Any


@dataclass(frozen=True)
class Arithmetic:
    """Constants enter formulas as integers, because a float would pass for an exact ball."""

    exp: Callable[[Number], Number]
    log: Callable[[Number], Number]
    sqrt: Callable[[Number], Number]
    abs: Callable[[Number], Number]
    min: Callable[[Number, Number], Number]
    max: Callable[[Number, Number], Number]
