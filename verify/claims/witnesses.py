"""Recompute the counterexamples that are a single point, in exact arithmetic or in Arb."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from flint import arb, ctx

from proofs import formulas
from proofs.piecewise import case_at
from verify import exact
from verify.counterexample import Counterexample, Replay
from verify.errors import InputError, Undecided
from verify.numerics.balls import BALLS, RATIONALS, Enclosure, ball, precision, rational, refine
from verify.numerics.qstar import MAX_DIGITS, qstar

Value = int | Fraction | arb | Enclosure
Sides = Callable[[], tuple[Value, Value]]

_MAX_LIST = 10_000
_MAX_EXPERTS = 10**9


def _enclose(sides: Sides) -> tuple[Enclosure, Enclosure]:
    left, right = (side if isinstance(side, Enclosure) else Enclosure.of(side) for side in sides())
    return left, right


def _violated(left: Enclosure, relation: str, right: Enclosure) -> bool | None:
    if relation == "=":
        above, below = _violated(left, "≤", right), _violated(left, "≥", right)
        return True if above or below else None if None in (above, below) else False
    if relation == "≥":
        left, right = right, left
    return True if left.lower > right.upper else False if left.upper <= right.lower else None


def _judge(
    example: Counterexample, names: tuple[str, str, str], sides: Sides, *notes: str
) -> Replay:
    """Raise the precision until the relation in `names` is settled, or give up."""

    def attempt() -> bool | None:
        left, right = _enclose(sides)
        return _violated(left, names[1], right)

    violated: bool | None
    try:
        violated = refine(attempt)
    except Undecided:
        violated = None
    with precision(4096):
        left, right = _enclose(sides)
    return Replay(example, violated, left.side(names[0]), names[1], right.side(names[2]), notes)


def _outside(example: Counterexample, hypothesis: str) -> Replay:
    return Replay(example, False, notes=(f"The claim assumes {hypothesis}, which fails here.",))


def _numbers(example: Counterexample, name: str) -> list[Fraction]:
    values = example.parameter(name)
    if not isinstance(values, list) or not 1 <= len(values) <= _MAX_LIST:
        raise InputError(f'"{name}" must be a list of 1 to {_MAX_LIST:,} numbers.')
    return [exact.exact(value, f"an entry of {name}") for value in values]


def cubic_bound(example: Counterexample) -> Replay:
    x, tau = example.share("x"), example.share("tau")
    if tau > x:
        return _outside(example, "τ ≤ x")
    names = "−τ + 3τ² − 2τ³", "≤", "x(1 − x)"
    return _judge(example, names, lambda: (formulas.printed_cubic(tau), x * (1 - x)))


def _root_sides(x: Fraction, eta: Fraction) -> Sides:
    return lambda: (
        qstar(x, eta, min(ctx.prec // 4, MAX_DIGITS)),
        formulas.printed_root(BALLS, rational(x), rational(eta)),
    )


def quadratic_bound_fails(x: Fraction, eta: Fraction) -> bool:
    def attempt() -> bool | None:
        value, root = _enclose(_root_sides(x, eta))
        return _violated(value, "≤", root)

    return refine(attempt)


def quadratic_bound(example: Counterexample) -> Replay:
    sides = _root_sides(example.share("x"), example.positive("eta"))
    return _judge(example, ("q*(x, η)", "≤", "2v + √(4v² + 4vη/3)"), sides)


def last_display(example: Counterexample) -> Replay:
    x, eta = example.share("x"), example.positive("eta")
    sides = formulas.square_difference(x, eta), formulas.printed_square_difference(x, eta)
    return _judge(example, ("(2v + η/3)² − (2v)²", "=", "4v/3 + η²/9"), lambda: sides)


def tie_step(example: Counterexample) -> Replay:
    advice, label = _numbers(example, "advice"), example.count("label", 0, 1)
    if set(advice) - {0, 1}:
        raise InputError('Each entry of "advice" must be 0 or 1.')
    if not len(advice) <= 2 * advice.count(Fraction(1 - label)) < 2 * len(advice):
        return _outside(example, "N/2 ≤ k ≤ N − 1 wrong experts")
    share = Fraction(sum(advice), len(advice))
    p = case_at(formulas.MAJORITY_P, share)(RATIONALS, share)
    names = "the forecaster's loss", "=", "the loss in (11)"
    return _judge(example, names, lambda: (formulas.expected_loss(p, label), 1))


def base_case(example: Counterexample) -> Replay:
    weights, losses, eta = (
        _numbers(example, "weights"),
        _numbers(example, "losses"),
        example.positive("eta"),
    )
    if len(weights) != len(losses) or set(losses) - {0, 1}:
        raise InputError('"losses" must hold a 0 or a 1 for each weight.')
    if min(weights) <= 0 or sum(weights) != 1:
        return _outside(example, "positive weights that sum to 1")

    def sides() -> tuple[Value, Value]:
        terms = (
            ball(loss) + formulas.prior_bound(BALLS, weight, 1, ball(eta))
            for weight, loss in zip(weights, losses, strict=True)
        )
        return reduce(arb.min, terms), Fraction(1, 2)

    return _judge(example, ("the right side of (12) at n = 1", "≥", "1/2"), sides)


def regime2(example: Counterexample) -> Replay:
    experts, eta = example.count("experts", 1, _MAX_EXPERTS), example.positive("eta")

    def sides() -> tuple[Value, Value]:
        others = (experts - 1) * (-formulas.printed_lead(BALLS, experts, ball(eta))).exp()
        return formulas.qbar(
            BALLS, others / (1 + others), ball(eta), 1 / (1 + others)
        ), formulas.late_rate(eta)

    note = "Every other expert meets (20) with equality, and disagrees with the best one."
    return _judge(example, ("q", "≤", "4η/3"), sides, note)


def gap_index(example: Counterexample) -> Replay:
    gap, history = example.positive("gap"), _numbers(example, "history")
    if gap > 1 or set(history) - ({1} if gap == 1 else {-1, 1}):
        return _outside(example, "differences ±1 that can occur with mean Δ ≤ 1")
    # Eₜ knows the earlier differences, and averages over the last one only.
    average = (sum(history) + gap) / (len(history) + 1)
    note = f"The loss differences are independent, ±1 with mean Δ; t = {len(history) + 1}."
    return _judge(example, ("the left side of (17)", "≥", "Δ"), lambda: (average, gap), note)


def lemma4_threshold(example: Counterexample) -> Replay:
    experts, eta = example.count("experts", 1, _MAX_EXPERTS), example.positive("eta")
    gap, delta = example.positive("gap"), example.positive("delta2")
    if delta >= 1 or eta > experts:
        return _outside(example, "δ₂ < 1 and η ≤ N")
    if gap == 1:  # The sides are equal, which balls cannot show; claim lemma4 does.
        return Replay(
            example, False, notes=("At Δ = 1 the stray factor is 1, so nothing changes.",)
        )

    def terms() -> tuple[arb, arb, arb]:
        level, lead = -ball(delta).log(), formulas.printed_lead(BALLS, experts, ball(eta))
        return formulas.printed_threshold(BALLS, level, lead, ball(eta), ball(gap)), level, lead

    def sides() -> tuple[Value, Value]:
        t, level, lead = terms()
        return t * ball(gap) - formulas.root_deviation(BALLS, t, level, ball(eta)) - lead / ball(
            eta
        ), 0

    with precision(8192):
        threshold = Enclosure.of(terms()[0]).middle
    note = f"The printed threshold is t = {exact.decimal_text(threshold, 6)}."
    return _judge(example, ("tΔ − 4√(3t·ln(1/δ₂)/η) − ln(N/η)/η", "≥", "0"), sides, note)


def experiment_sign(example: Counterexample) -> Replay:
    rule = formulas.printed_experiment_rule(RATIONALS, example.share("x"), example.positive("eta"))
    return _judge(example, ("min(4x(1 − x) − η/3, 1)", "≥", "0"), lambda: (rule, 0))
