"""Theorem 3 for η ≤ N ln n: Appendix F with ln(4N/η) in (20), and Eⱼ in (17) and (21).

d is one round's loss of an expert minus that of the best one, and μ is its conditional mean.
"""

from sympy import Rational, exp, log, symbols

from proofs import formulas
from proofs.elementary import (
    exp_above_tangent,
    exp_increasing,
    log_increasing,
    max_is_above,
    max_is_least,
    sqrt_increasing,
)
from proofs.lemma4 import K, L, lead_is_reached
from proofs.notation import DOMAIN, N, eta, gap, n, q, t, u, w, x, z
from proofs.steps import (
    SYMBOLIC,
    Argument,
    Fact,
    Inference,
    Principle,
    Proof,
    Relation,
    define,
    eq,
    ge,
    gt,
    le,
    lemma,
    lt,
)

d, mu, V, R, lead_held = symbols("d mu V R Lambda")
BOUND = define("B", "B", formulas.label_bound(SYMBOLIC, N, n, eta, gap))
LEVEL = define("L₀", "L_0", log(N * log(n) / eta))
LEAD = define("K₀", "K_0", formulas.repaired_lead(SYMBOLIC, N, eta))

_THIRD = Rational(1, 3)
_SHORT = 54  # Up to here the bound exceeds n; beyond it, ln n ≥ 4.


@lemma
def _increments() -> Inference:
    p = Proof("The rule asks often enough", *DOMAIN, le(eta, 3))
    rule, linear = formulas.qbar(SYMBOLIC, x, eta), formulas.linear_bound(x, eta)
    floor = p.by_cases(ge(rule, eta / 3), le(linear, 1))

    ranges = le(-1, d), le(d, 1), le(-1, mu), le(mu, 1)
    p = Proof("One increment X", *ranges, gt(eta, 0), le(eta, 3), gt(q, 0), ge(q, eta / 3))
    d_low, d_high, mu_low, mu_high = p.given[:4]
    weight, unit = p.show(le(1 / q, 3 / eta)), p.show(le(1, 3 / eta))
    asked, skipped = (mu - formulas.estimated_loss(d, indicator, q) for indicator in (1, 0))
    size = formulas.increment_bound(eta)
    bounds = (
        p.show(le(asked, size), mu_high, 1 / q * d_low, weight, unit),
        p.show(le(-size, asked), mu_low, 1 / q * d_high, weight, unit),
        p.show(le(skipped, size), mu_high, unit),
        p.show(le(-size, skipped), mu_low, unit),
    )
    mean = p.show(eq(q * asked + (1 - q) * skipped, mu - d))
    moment = le(
        q * asked**2 + (1 - q) * skipped**2, formulas.variance_bound(eta) + 2 * mu * (mu - d)
    )
    variance = p.show(moment, weight, (1 + d) / q * d_high)
    conclusion = "As μ − d has mean 0, X has mean 0, |X| ≤ 6/η, and variance at most 3/η."
    return Inference((Principle.EXPECTATION,), (floor, *bounds, mean, variance), conclusion)


def martingale() -> Argument:
    return Argument(inferences=(_increments(),))


def _deviation() -> Fact:
    most = t * formulas.variance_bound(eta)
    p = Proof(
        "Lemma 3's boundary is within (22)", gt(eta, 0), gt(L, 0), gt(t, 0), ge(V, 0), le(V, most)
    )
    boundary = formulas.freedman_boundary(SYMBOLIC, V, L, formulas.increment_bound(eta))
    deviation = formulas.deviation(SYMBOLIC, t, L, eta)
    root, linear = (
        p.use(fact, dict(zip((u, w), deviation.args, strict=True))) for fact in max_is_above()
    )
    first, second = (boundary / 2).args
    larger = p.use(sqrt_increasing(), {u: V * L, w: most * L})
    p.show(le(first, deviation / 2), 2 * larger, Rational(1, 2) * root)
    p.show(le(second, deviation / 2), Rational(1, 2) * linear)
    return p.show(
        le(boundary, deviation), 2 * p.use(max_is_least(), {u: first, w: second, z: deviation / 2})
    )


def _late_rate() -> Inference:
    p = Proof("An expert that trails by Λ", gt(eta, 0), ge(N, 2), ge(lead_held, LEAD / eta))
    light = p.use(exp_increasing(), {u: -eta * lead_held, w: -LEAD})

    # x is the weight that agrees with the best expert, and R that of the others over the best.
    agree, others = ge(x * (1 + R), 1), le(R, N * exp(-LEAD))
    p = Proof("The others are light", *DOMAIN, ge(N, 2), ge(R, 0), agree, others)
    minority = p.show(le(1 - x, R), p.given[-2], R * p.given[1])
    rates = []
    for share in (x, 1 - x):
        linear, rule = formulas.linear_bound(share, eta), formulas.qbar(SYMBOLIC, share, eta)
        low = p.show(le(linear, formulas.late_rate(eta)), 4 * minority, 4 * p.given[-1])
        capped = p.by_cases(le(rule, linear), le(linear, 1))
        rates.append(p.show(le(rule, formulas.late_rate(eta)), capped, low))
    conclusion = "While every other expert trails by K₀/η in estimated loss, q ≤ 4η/3."
    return Inference((Principle.INDUCTION,), (light, *rates), conclusion)


def _setting(title: str, *more: Relation) -> Proof:
    p = Proof(title, ge(n, 4), ge(N, 1), gt(eta, 0), gt(gap, 0), *more)
    p.show(gt(log(n), 1), p.use(log_increasing(), {u: 4, w: n}))
    return p


def _level_at_least(p: Proof, least: int) -> Fact:
    """For N ≥ 2 and η < 1/3."""
    p.show(ge(N * log(n), 2), N * p.show(ge(log(n), 1)))
    p.show(ge(N * log(n), 6 * eta), p.show(ge(N * log(n), 2)))
    return p.show(gt(LEVEL, least), p.use(log_increasing(), {u: 6, w: N * log(n) / eta}))


def _main_case() -> tuple[Inference, Inference]:
    p = _setting("The main case", ge(N, 2), le(gap, 1), lt(eta, _THIRD), ge(n, _SHORT + 1))
    confident = _level_at_least(p, 1)
    p.show(ge(log(n), 4), p.use(log_increasing(), {u: _SHORT + 1, w: n}))
    covered = p.show(le(LEAD, LEVEL), p.use(log_increasing(), {u: 4, w: log(n)}))
    tau = formulas.burn_in(LEVEL, LEAD, eta, gap)
    printed = formulas.burn_in(LEVEL, formulas.printed_lead(SYMBOLIC, N, eta), eta, gap)
    later = p.show(le(printed, tau), note="So the repaired τ is at least τ*.")
    union = p.show(le((N - 1) * log(n) * exp(-LEVEL), eta))
    late = p.suppose(gt(t, 0), ge(t, tau))
    reached = late.use(lead_is_reached(), {L: LEVEL, K: LEAD})
    leads = Inference(
        (Principle.UNION_BOUND,),
        (_deviation(), confident, later, union, reached),
        "By Lemma 3 at δ₂ = exp(−L₀), with probability at least 1 − η every other expert "
        "trails by K₀/η in every round from the repaired τ on.",
    )
    labels = tau + 1 + formulas.late_rate(eta) * n + eta * n
    hints = 2 / (eta * gap) * covered, 2 * LEVEL / (eta * gap**2) * p.given[5]
    total = p.show(le(labels, BOUND), *hints, note="The left side is (19), with τ rounded up.")
    conclusion = "So E[Sₙ] ≤ B when N ≥ 2, η < 1/3 and n ≥ 55."
    return leads, Inference((Principle.EXPECTATION,), (total,), conclusion)


@lemma
def _bound_floor() -> Fact:
    p = _setting("The first term of the bound is nonnegative", le(eta, N * log(n)))
    level = p.use(log_increasing(), {u: 1, w: N * log(n) / eta})
    return p.show(ge(BOUND, 3 * eta * n), 50 / (eta * gap**2) * level)


def _other_cases() -> Inference:
    p = _setting("Large η, or one expert", le(eta, N * log(n)))
    floor = p.use(_bound_floor())
    alone = []
    for share in (0, 1):
        rule = formulas.qbar(SYMBOLIC, share, eta)
        rate = p.by_cases(le(rule, eta / 3), le(eta, 3))
        alone.append(p.show(le(n * rule, BOUND), floor, n * rate))
    fast = p.suppose(ge(eta, _THIRD))
    large = fast.show(le(n, BOUND), floor, 3 * n * fast.given[0])

    p = _setting("Few rounds", ge(N, 2), le(gap, 1), lt(eta, _THIRD), le(n, _SHORT))
    level = _level_at_least(p, 1)
    small = p.show(le(3 * eta * gap**2, 1), 3 * gap**2 * p.given[6], (1 + gap) * p.given[5])
    scale = 50 / (eta * gap**2)
    few = p.show(le(n, BOUND), scale * level, scale * small, p.given[7])
    conclusion = "In every other case Sₙ ≤ n ≤ B, or N = 1 and x is always 0 or 1. So (9) holds."
    return Inference((Principle.EXPECTATION,), (*alone, large, few), conclusion)


def theorem3() -> Argument:
    leads, main = _main_case()
    return Argument(inferences=(_increments(), leads, _late_rate(), main, _other_cases()))


@lemma
def _rate_for_any_eta() -> Fact:
    p = _setting("The bound when η is not small", ge(N, 2), le(gap, 1), ge(eta**2 * n, 4))
    p.show(gt(eta * n + 1, 0))
    squared = p.show(ge((eta * n) ** 2, 1), n * p.given[-1])
    total = p.show(ge(eta * n, 1), 1 / (eta * n + 1) * squared)
    below = p.show(le(log(n), n), p.use(exp_above_tangent(), {z: log(n)}))
    p.show(le(log(n), eta * n**2), below, n * total)
    wide = log(N * n**2)
    level = p.use(log_increasing(), {u: N * log(n) / eta, w: N * n**2})
    positive = p.show(gt(wide, 0))
    hints = (
        50 / (eta * gap**2) * level,
        13 * wide / (eta * gap**2) * p.given[-1],
        2 / (eta * gap**2) * positive,
        4 * eta * n * (1 + gap) / gap**2 * p.given[5],
        total,
    )
    return p.show(le(BOUND, eta * n / gap**2 * (13 * wide + 4)), *hints)


def rate() -> Argument:
    p = Proof("The tuned learning rate", ge(n, 4), ge(N, 2), gt(gap, 0), le(gap, 1))
    tuned = formulas.tuned_eta(SYMBOLIC, N, n)
    p.show(ge(tuned**2 * n, 4), 8 * p.use(log_increasing(), {u: 2, w: N}))
    size = p.show(eq((tuned * n) ** 2, 8 * n * log(N)))
    bounded = p.use(_rate_for_any_eta(), {eta: tuned})
    tangent = p.use(exp_above_tangent(), {z: log(N)})
    squares = p.show(le(tuned**2, N**2), 2 * log(N) / n * p.given[0], 2 * tangent, N * p.given[1])
    below = p.show(le(tuned, N), 1 / (tuned + N) * squares)
    long = p.show(ge(log(n), 1), p.use(log_increasing(), {u: 4, w: n}))
    admissible = p.show(le(tuned, N * log(n)), below, N * long, note="So Theorem 3 applies.")
    return Argument((bounded, size, admissible))
