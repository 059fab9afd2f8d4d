"""Rewritings that keep a term's value and let polynomial algebra see more of it."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from verify.formula.algebra import as_term, factors, quotient
from verify.formula.point import exact_power
from verify.formula.tree import ONE, Term, apply, number

_HALF = Fraction(1, 2)


@lru_cache(maxsize=256)
def simplified(term: Term) -> Term:
    """Equal to the term wherever that is defined, and perhaps defined in more places."""
    return term.rewrite(_simplify)


def _simplify(term: Term) -> Term:
    if term.op == "pow" and term.args[1].op == "num" and term.args[1].value == _HALF:
        term = apply("sqrt", term.args[0])
    if term.args and {term.op, term.args[0].op} == {"exp", "ln"}:
        return term.args[0].args[0]
    if term.op == "sqrt" and (form := quotient(term.args[0])) and form.denominator == 1:
        scale, parts = factors(form.numerator)
        if parts and scale > 0 and all(power % 2 == 0 for _, power in parts):
            root = exact_power(scale, _HALF)
            result = apply("sqrt", scale) if root is None else number(root)
            for part, power in parts:
                result *= apply("abs", as_term(part, form.atoms)) ** (power // 2)
            return result
    return term


@lru_cache(maxsize=1024)
def views(term: Term) -> tuple[Term, ...]:
    changes: tuple[Callable[[Term], Term], ...] = (_keep_squares, _with_remainder, _from_origin)
    return tuple(dict.fromkeys([term, *(term.rewrite(change) for change in changes)]))


def _keep_squares(term: Term) -> Term:
    """Expanding (x − η)² would hide that it is never negative."""
    even = term.op == "pow" and term.args[1].whole is not None and term.args[1].whole % 2 == 0
    return apply("opaque", term) if even and term.args[0].args else term


def _with_remainder(term: Term) -> Term:
    """Taylor's theorem for exp at 0 and ln at 1, with Lagrange's remainder as an unknown."""
    if term.is_constant or term.op not in ("exp", "ln", "log2"):
        return term
    inside = term.args[0]
    if term.op == "exp":
        return ONE + inside + inside**2 * apply("exp", apply("between", 0, inside)) / 2
    remainder = apply("opaque", apply("between", 1, inside) ** -2)
    logarithm = inside - 1 - (inside - 1) ** 2 * remainder / 2
    return logarithm if term.op == "ln" else logarithm / apply("ln", 2)


def _from_origin(term: Term) -> Term:
    """u^p = u·u^(p − 1) for p > 0. At u = 0 any value serves for the second factor."""
    if term.op == "sqrt":
        exponent = _HALF
    elif term.op == "pow" and term.args[1].value > 0 and term.args[1].whole is None:
        exponent = term.args[1].value
    else:
        return _with_remainder(term)
    base = term.args[0]
    return term if term.is_constant else base * apply("opaque", base ** (exponent - 1))
