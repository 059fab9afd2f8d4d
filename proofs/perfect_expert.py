"""Halving and Theorems 1 and 4: the bound, as a potential, pays for each round's expected loss.

N counts the experts with no observed mistake, and x is the share of them that say 1. The cases
are read off the forecasters' own definitions, so that they cover [0, 1] by construction.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise

from sympy import Symbol

from proofs import formulas
from proofs.arithmetic import Arithmetic
from proofs.elementary import log_increasing
from proofs.notation import N, u, w, x
from proofs.piecewise import Piecewise, case_at
from proofs.steps import SYMBOLIC, Argument, Fact, Inference, Principle, Proof, eq, ge, gt, le, lt
from proofs.steps.terms import Term, term

Bound = Callable[[Arithmetic, Term], Term]

_BY_ROUNDS = (Principle.INDUCTION, Principle.EXPECTATION)


def _cells(*functions: Piecewise) -> Iterator[tuple[Fraction, Fraction]]:
    """The points and open intervals on which each function is given by one formula."""
    inner = {piece.end for function in functions for piece in function if 0 < piece.end < 1}
    ends = [Fraction(0), *sorted(inner), Fraction(1)]
    for low, high in pairwise(ends):
        yield from ((low, low), (low, high))
    yield ends[-1], ends[-1]


def _meets(cell: tuple[Fraction, Fraction], least: Fraction, most: Fraction) -> bool:
    low, high = cell
    return least <= low <= most if low == high else low < most and high > least


def _value(function: Piecewise, cell: tuple[Fraction, Fraction], share: Term) -> Term:
    return term(case_at(function, (cell[0] + cell[1]) / 2)(SYMBOLIC, share))


def _loss_to_come(bound: Bound, p: Term, q: Term, share: Term, label: int) -> Term:
    """This round's expected loss, plus the bound on the rounds after it."""
    survivors = N * (1 - formulas.expected_loss(share, label))
    later = q * bound(SYMBOLIC, survivors) + (1 - q) * bound(SYMBOLIC, N)
    return formulas.expected_loss(p, label) + later


def _case(low: Fraction, high: Fraction) -> tuple[Proof, Term]:
    """A proof about one cell, with the facts on logarithms that it needs, and x in that cell."""
    if low == high:
        return Proof(f"The case x = {low}", ge(N, 1)), term(low)
    proof = Proof(f"The case {low} < x < {high}", ge(N, 1), gt(x, low), lt(x, high))
    if high < 1:
        proof.use(log_increasing(), {u: x, w: high})
    if low > 0:
        proof.use(log_increasing(), {u: 1 - x, w: 1 - low})
    if 0 < low < high < 1:
        proof.use(log_increasing(), {u: low, w: x})
        proof.use(log_increasing(), {u: 1 - high, w: 1 - x})
        proof.use(log_increasing(), {u: 4 * x * (1 - x), w: 1}, note="The paper skips this step.")
    return proof, x


def _potential_argument(predict: Piecewise, ask: Piecewise, bound: Bound, claim: str) -> Argument:
    start = Proof("With no rounds left, the bound is nonnegative", ge(N, 1))
    premises: list[Fact] = [start.show(le(0, bound(SYMBOLIC, N)))]
    for cell in _cells(predict, ask):
        proof, share = _case(*cell)
        p, q = _value(predict, cell, share), _value(ask, cell, share)
        for chance in dict.fromkeys((p, q)):
            if chance not in (0, 1):
                premises += [proof.show(le(0, chance)), proof.show(le(chance, 1))]
        # The perfect expert is among the N, so a unanimous vote is right.
        for label in (int(share),) if share in (0, 1) else (0, 1):
            step = le(_loss_to_come(bound, p, q, share, label), bound(SYMBOLIC, N))
            premises.append(proof.show(step, note=f"The label is {label}."))
    return Argument(inferences=(Inference(_BY_ROUNDS, tuple(premises), claim),))


def halving() -> Argument:
    claim = (
        "With every label nothing is random, so there are at most log₂N mistakes on any sequence."
    )
    return _potential_argument(formulas.MAJORITY_P, formulas.ALWAYS_ASK, formulas.log2, claim)


def theorem1() -> Argument:
    claim = "Whatever x and the label an adversary picks each round, E[Lₙ] ≤ log₂N for every n."
    return _potential_argument(formulas.MAJORITY_P, formulas.MAJORITY_Q, formulas.log2, claim)


def theorem4() -> Argument:
    claim = "Whatever x and the label an adversary picks each round, E[Lₙ] ≤ log₄N for every n."
    return _potential_argument(formulas.BOOSTED_P, formulas.BOOSTED_Q, formulas.log4, claim)


def theorem1_tight() -> Argument:
    """All experts but the perfect one say 1, and the label is 0, until the label is asked for."""
    so_far, premises = Symbol("W"), []
    for low, high in _cells(formulas.MAJORITY_P, formulas.MAJORITY_Q):
        if low == 1 or not _meets((low, high), Fraction(1, 2), Fraction(1)):
            continue
        if low == high:
            experts, proof = (
                term(1 / (1 - low)),
                Proof(f"One against the rest, N = {1 / (1 - low)}"),
            )
        else:
            experts, proof = N, Proof("One against the rest", gt(N, 1), gt(1 - 1 / N, low))
            proof.show(lt(1 - 1 / N, high))
            proof.use(log_increasing(), {u: 2, w: N})
        share, limit = 1 - 1 / experts, formulas.log2(SYMBOLIC, experts)
        p = _value(formulas.MAJORITY_P, (low, high), share)
        q = _value(formulas.MAJORITY_Q, (low, high), share)
        one_more = formulas.expected_loss(p, 0) + (1 - q) * so_far  # Alone, it never errs.
        note = "W is this adversary's expected loss over one round fewer."
        premises.append(proof.show(eq(limit - one_more, (1 - q) * (limit - so_far)), note=note))
        premises += [proof.show(ge(1 - q, 0)), proof.show(lt(1 - q, 1))]
    conclusion = (
        "For N ≥ 2 this adversary falls short of log₂N by (1 − q)ⁿ·log₂N, which tends to 0. "
        "For N = 1 the bound is 0."
    )
    inference = Inference((*_BY_ROUNDS, Principle.LIMITS), tuple(premises), conclusion)
    return Argument(inferences=(inference,))


def theorem4_tight() -> Argument:
    """⌊N/2⌋ experts say 1, and they are right."""
    half = Symbol("k")
    proof = Proof(
        "Half the experts, rounded down", ge(half, 1), ge(N, 2 * half), le(N, 2 * half + 1)
    )
    proof.show(gt(N, 0), proof.given[1])
    proof.show(le(N, 3 * half), proof.given[2], proof.given[0])
    least, most = Fraction(1, 3), Fraction(1, 2)
    premises = [proof.show(ge(half / N, least)), proof.show(le(half / N, most))]
    for cell in _cells(formulas.BOOSTED_P, formulas.BOOSTED_Q):
        if _meets(cell, least, most):
            proof, share = _case(*cell)
            p, q = _value(formulas.BOOSTED_P, cell, share), _value(formulas.BOOSTED_Q, cell, share)
            loss = _loss_to_come(formulas.log4, p, q, share, 1)
            premises += [proof.show(eq(q, 1)), proof.show(eq(loss, formulas.log4(SYMBOLIC, N)))]
    conclusion = (
        "Each round the label is asked for, N is halved, and the potential is spent exactly, "
        "so E[Lₙ] = log₄N from n = ⌊log₂N⌋ on."
    )
    return Argument(inferences=(Inference(_BY_ROUNDS, tuple(premises), conclusion),))
