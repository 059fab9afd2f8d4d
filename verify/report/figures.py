"""The paper's three figures and our four. Curves of q* are computed; the rest come from a run."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from proofs import formulas
from verify.claims.checks.qstar_shape import FIGURE1_RATES
from verify.claims.results import datum
from verify.claims.runner import Record
from verify.exact import exact
from verify.numerics.floats import ARRAYS
from verify.numerics.qstar_float import qstar_float
from verify.report import experiment_figures
from verify.report.style import BLUE, VERMILION, new_figure, series


@dataclass(frozen=True)
class Drawing:
    """`draw` takes the records of the claims that it `needs`."""

    caption: str
    draw: Callable[..., Figure]
    needs: tuple[str, ...] = ()


def _shares(end: float) -> np.ndarray:
    # q* rises from 0 with infinite slope, so the ends need points of their own.
    tail = np.logspace(-300, -2, 400)
    shares = np.concatenate([np.linspace(0, 1, 4001), tail, 1 - tail])
    return np.unique(shares[shares <= end])


def _figure1() -> Figure:
    with new_figure() as figure:
        for axes, end, title in zip(
            figure.subplots(1, 2), (1, 0.05), ("Whole", "Near x = 0"), strict=True
        ):
            x = _shares(end)
            for index, eta in enumerate(FIGURE1_RATES):
                axes.plot(x, qstar_float(x, float(eta)), label=f"η = {eta}", **series(index))
            axes.set(xlabel="x", ylabel="q*(x, η)", ylim=(-0.03, 1.03), title=title)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _qstar_bounds() -> Figure:
    with new_figure(height=3.2) as figure:
        eta = 1.0
        for axes, end in zip(figure.subplots(1, 2), (1, 0.15), strict=True):
            x = _shares(end)
            curves = {
                "q*": qstar_float(x, eta),
                "Lemma 2: min(4v + η/3, 1)": formulas.qbar(ARRAYS, x, eta),
                "sharper: 4v + η|1 − 2x|/3": formulas.sharper_bound(ARRAYS, x, eta),
                "the printed root (not a bound)": formulas.printed_root(ARRAYS, x, eta),
                "the limit 4v": formulas.qstar_limit(x),
            }
            for index, (label, values) in enumerate(curves.items()):
                axes.plot(x, values, label=label, **series(index))
            title = f"η = {eta:g}" + ("" if end == 1 else ", near x = 0")
            axes.set(xlabel="x", ylabel="chance of asking", title=title)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def _quadratic_region(claim: Record) -> Figure:
    x, eta = np.meshgrid(np.logspace(-6, np.log10(0.5), 500), np.logspace(-6, 1, 500))
    excess = qstar_float(x, eta) / formulas.printed_root(ARRAYS, x, eta)
    witness = {
        name: float(exact(value, name))
        for name, value in datum(claim, "counterexample")["parameters"].items()
    }
    with new_figure(5.2, 3.6) as figure:
        axes = figure.subplots()
        axes.contourf(x, eta, excess, levels=[1, np.inf], colors=[VERMILION], alpha=0.22)
        axes.contour(x, eta, excess, levels=[1], colors=[VERMILION])
        ratios = axes.contour(
            x, eta, excess, levels=[2, 10], colors="black", linewidths=0.8, linestyles=["--", ":"]
        )
        axes.set(xscale="log", yscale="log", xlabel="min(x, 1 − x)", ylabel="η")
        (point,) = axes.plot(
            min(witness["x"], 1 - witness["x"]),
            witness["eta"],
            "o",
            color=BLUE,
            label="the witness",
        )
        region = Patch(
            facecolor=(VERMILION, 0.22), edgecolor=VERMILION, label="q* exceeds the root"
        )
        lines, _ = ratios.legend_elements()
        for contour, level in zip(lines, ratios.levels, strict=True):
            contour.set_label(f"q* = {level:g} × the root")
        axes.legend(handles=[region, *lines, point], loc="lower right")
    return figure


def _perfect_expert(majority: Record, boosted: Record) -> Figure:
    panels = (majority, "Theorem 1: bound log₂N"), (boosted, "Theorem 4: bound log₄N")
    with new_figure(height=3.2) as figure:
        for axes, (claim, title) in zip(figure.subplots(1, 2), panels, strict=True):
            data = datum(claim, "series")
            axes.plot(data["experts"], data["bound"], color="#bbbbbb", linewidth=5, label="bound")
            for index, (rounds, values) in enumerate(data["worst"].items()):
                axes.plot(
                    data["experts"], values, label=f"n = {rounds}", linewidth=1.2, **series(index)
                )
            axes.set_xscale("log", base=2)
            axes.xaxis.set_major_formatter("{x:g}")
            axes.set(xlabel="experts N", ylabel="worst expected loss", title=title)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=7)
    return figure


def _adaptive(claim: Record) -> Figure:
    small, long = datum(claim, "series"), datum(claim, "growth")
    with new_figure() as figure:
        left, right = figure.subplots(1, 2)
        left.plot(small["rounds"], small["bound"], label="bound (7)", **series(3))
        left.plot(
            small["rounds"], small["adaptive"], "o", markersize=3.5, label="adaptive", **series(1)
        )
        left.plot(
            small["rounds"], small["oblivious"], "s", markersize=3, label="oblivious", **series(0)
        )
        left.xaxis.set_major_locator(MaxNLocator(integer=True))
        left.set(
            xlabel="rounds n", ylabel="expected regret", title="Worst case over all adversaries"
        )
        right.plot(long["rounds"], long["bound"], label="bound (7)", **series(3))
        errors = 1.96 * np.array(long["se"])
        right.errorbar(
            long["rounds"],
            long["mean"],
            errors,
            marker="o",
            markersize=3.5,
            label="adaptive",
            **series(1),
        )
        right.set(xscale="log", yscale="log", xlabel="rounds n", title="One adversary, simulated")
        left.legend()
        right.legend()
    return figure


DRAWINGS = {
    "adaptive-regret": Drawing(
        "Adaptive against oblivious regret, for two experts, tuned η and the rule q̄. "
        "On the right, with 95% intervals.",
        _adaptive,
        ("theorem2.adaptive-growth",),
    ),
    "quadratic-region": Drawing(
        "Where the root printed in Appendix E is below q*.",
        _quadratic_region,
        ("lemma2.quadratic-bound",),
    ),
    "qstar-bounds": Drawing("q* against its bounds, with v = x(1 − x).", _qstar_bounds),
    "perfect-expert": Drawing(
        "The worst case over all adaptive adversaries, against the bounds of Theorems 1 and 4.",
        _perfect_expert,
        ("theorem1.tight", "theorem4.tight"),
    ),
    "figure1": Drawing("The paper's Figure 1, recomputed: q* for four learning rates.", _figure1),
    "figure2": Drawing(
        "The paper's Figure 2, simulated afresh: regret and labels.",
        lambda claim: experiment_figures.figure2(datum(claim, "experiment")),
        ("figure2",),
    ),
    "figure3": Drawing(
        "The paper's Figure 3, simulated afresh: regret per round against labels.",
        lambda claim: experiment_figures.figure3(datum(claim, "experiment")),
        ("figure2",),
    ),
}


def draw(name: str, claims: list[Record]) -> Figure | None:
    """The figure, or None if a claim that it needs was not run or gave no data."""
    usable = {
        c["id"]: c for c in claims if c["evidence"] and all(item["data"] for item in c["evidence"])
    }
    drawing = DRAWINGS[name]
    if not all(needed in usable for needed in drawing.needs):
        return None
    return drawing.draw(*(usable[needed] for needed in drawing.needs))
