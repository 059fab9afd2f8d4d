"""Exact numbers to and from text."""

import numbers
import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import TypeAlias

from verify.errors import InputError, quoted

Exact: TypeAlias = int | float | str | Fraction | Decimal

MAX_LENGTH = 1200
MAX_EXPONENT = 1000
_MAX_BITS = 8000  # Above anything that the two limits on text let through.
_DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)


def exact(value: object, name: str) -> Fraction:
    """Read 0.1, "1/3" or "1e-300" as a rational. A float means the decimal that it prints as."""
    # Naming Fraction first spares the common case a slow abstract check.
    if isinstance(value, Fraction | numbers.Rational) and not isinstance(value, bool):
        numerator, denominator = int(value.numerator), int(value.denominator)
        if max(numerator.bit_length(), denominator.bit_length()) > _MAX_BITS:
            raise InputError(f"{name} has too many digits; use at most {MAX_LENGTH}.")
        return value if isinstance(value, Fraction) else Fraction(numerator, denominator)
    text = str(value).strip().replace("−", "-")
    if len(text) > MAX_LENGTH:
        raise InputError(f"{name} is too long; use at most {MAX_LENGTH} characters.")
    parts = [part.strip() for part in text.split("/", 1)]
    for part in parts:
        match = _DECIMAL.fullmatch(part)
        if match is None:
            raise InputError(
                f"{name} must be a finite number such as 0.1, 1/3 or 1e-9, not {quoted(value)}."
            )
        if abs(int(match[1] or 0)) > MAX_EXPONENT:
            raise InputError(f"The exponent of {name} must lie within ±{MAX_EXPONENT}.")
    if len(parts) == 1:
        return Fraction(parts[0])
    if Fraction(parts[1]) == 0:
        raise InputError(f"{name} divides by zero; give a nonzero denominator.")
    return exact(Fraction(parts[0]) / Fraction(parts[1]), name)


def share(value: object, name: str = "x") -> Fraction:
    number = exact(value, name)
    if not 0 <= number.numerator <= number.denominator:
        raise InputError(f"{name} must lie in [0, 1], not {quoted(value)}.")
    return number


def positive(value: object, name: str = "eta") -> Fraction:
    number = exact(value, name)
    if number.numerator <= 0:
        raise InputError(f"{name} must be positive, not {quoted(value)}.")
    return number


def count(value: object, name: str, least: int, most: int) -> int:
    number = exact(value, name)
    if number.denominator != 1 or not least <= number.numerator <= most:
        raise InputError(
            f"{name} must be a whole number from {least:,} to {most:,}, not {quoted(value)}."
        )
    return number.numerator


def decimal_text(value: Fraction, digits: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """`value` to so many significant digits, rounded as the decimal module's `rounding` says."""
    context = Context(prec=digits, rounding=rounding, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    return str(rounded).replace("E", "e")


def exact_text(value: Fraction) -> str:
    """The shorter of p/q and an exact decimal; `exact` reads it back unchanged."""
    ratio = str(value)
    decimal = decimal_text(value, 20)
    return decimal if len(decimal) < len(ratio) and Fraction(decimal) == value else ratio
