"""Expressions as exact rational functions of atoms. An expression not shown defined is refused."""

from functools import reduce
from operator import add, mul

import sympy
from flint import fmpq, fmpz

from proofs.steps.printing import as_text
from proofs.steps.ratio import Polynomial, Ratio, constant
from proofs.steps.signs import SignTable, is_strict
from proofs.steps.terms import (
    ABS,
    MAX,
    MIN,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Infimum,
    Relation,
    Signs,
    StepError,
    Term,
    unfold,
)


class NormalForm:
    def __init__(self, table: SignTable) -> None:
        self._table, self._atoms = table, table.atoms

    def of(self, expression: Term) -> Ratio:
        return self._convert(unfold(expression))

    def difference(self, relation: Relation) -> Ratio:
        """Each side is converted alone, so that an undefined term cannot cancel."""
        left, right = self.of(relation.left), self.of(relation.right)
        return right - left if relation.operator in "≤<" else left - right

    def _convert(self, part: Term) -> Ratio:
        if part.is_Rational:
            return Ratio.of(fmpq(part.p, part.q))
        if part.is_Symbol:
            return self._atoms.get("free", part)
        if part is sympy.E:
            return self._exp(Ratio.of(1))
        if part.is_Add or part.is_Mul:
            return reduce(add if part.is_Add else mul, map(self._convert, part.args))
        if isinstance(part, sympy.exp):
            return self._exp(self._convert(part.args[0]))
        if isinstance(part, sympy.log) and len(part.args) == 1:
            return self._log(self._with_sign(part.args[0], POSITIVE, "positive"))
        if part.is_Pow and part.exp.is_Rational and part.exp.q <= 2:
            return self._power(part.base, part.exp)
        if part.func in (MIN, MAX, ABS):
            return self._choice(part)
        if isinstance(part, Infimum):
            return self._infimum(part)
        raise StepError(f"the checker does not handle {as_text(part)}")

    def _with_sign(self, part: Term, allowed: Signs, wanted: str) -> Ratio:
        ratio = self._convert(part)
        if not self._table.of(ratio) <= allowed:
            raise StepError(f"{as_text(part)} is not shown to be {wanted}")
        return ratio

    def _power(self, base: Term, exponent: Term) -> Ratio:
        if exponent.q == 1:
            if exponent.p >= 0:
                return self._convert(base) ** int(exponent.p)
            return self._with_sign(base, NONZERO, "nonzero") ** int(exponent.p)
        allowed, wanted = (NONNEGATIVE, "nonnegative") if exponent.p > 0 else (POSITIVE, "positive")
        return self._atoms.get("sqrt", self._with_sign(base, allowed, wanted)) ** int(exponent.p)

    def _exp(self, argument: Ratio) -> Ratio:
        product = Ratio.of(1)
        for powers, coefficient in argument.numerator.terms():
            monomial = argument.numerator.context().term(fmpq(1, coefficient.q), powers)
            unit = Ratio(monomial, argument.denominator)
            atom = self._atoms.single(unit.numerator) if unit.denominator.is_one() else None
            if atom and atom.kind == "log" and atom.argument is not None:
                product *= atom.argument ** int(coefficient.p)
            else:
                product *= self._atoms.get("exp", unit) ** int(coefficient.p)
        return product

    def _log(self, argument: Ratio) -> Ratio:
        """Split off the factors of known sign. The argument is positive, so the rest is too."""
        total, rest = Ratio.of(0), argument
        for polynomial, side in ((argument.numerator, 1), (argument.denominator, -1)):
            content, factors = polynomial.factor()
            for whole, direction in ((abs(content.p), side), (content.q, -side)):
                factors += [(constant(p), side * direction * k) for p, k in fmpz(whole).factor()]
            for factor, power in factors:
                signs = self._table.of(Ratio(factor))
                if is_strict(signs):
                    size = factor if signs == POSITIVE else -factor
                    total += Ratio.of(side * power) * self._log_of_factor(size)
                    rest *= Ratio(size) ** (-side * power)
        if rest.numerator == rest.denominator:
            return total
        return total + self._atoms.get("log", rest)

    def _log_of_factor(self, factor: Polynomial) -> Ratio:
        atom = self._atoms.single(factor)
        if atom and atom.kind == "exp" and atom.argument is not None:
            return atom.argument
        return self._atoms.get("log", Ratio(factor))

    def _choice(self, part: Term) -> Ratio:
        options = [self._convert(option) for option in part.args]
        first, second = (options[0], -options[0]) if part.func == ABS else options
        order = self._table.of(first - second)
        if order <= NONNEGATIVE or order <= NONPOSITIVE:
            return first if (order <= NONNEGATIVE) != (part.func == MIN) else second
        kind = "abs" if part.func == ABS else "free"
        return self._atoms.get(kind, (part.func, str(first), str(second)))

    def _infimum(self, part: Infimum) -> Ratio:
        for condition in part.domain():
            if not self._table.of(self.difference(condition)) <= condition.signs:
                raise StepError(f"{as_text(part)} needs {as_text(condition)}")
        return self._atoms.get("free", (part.func, *(str(self._convert(a)) for a in part.args)))
