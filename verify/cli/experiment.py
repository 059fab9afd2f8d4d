from collections.abc import Iterator
from pathlib import Path

import click

from verify.cli.common import jobs_option, json_option, out_option, print_json
from verify.experiment import design
from verify.experiment.run import run_design
from verify.parallel import job_count
from verify.report import console
from verify.report.experiment import prepare_files, show_experiment, write_files

_KAPPA = "--kappa"


class _SeveralKappas(click.Command):
    """Reads `--kappa 2 1.5` as `--kappa 2 --kappa 1.5`; a click option has a fixed length."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, list(_with_repeated_flag(args)))


def _with_repeated_flag(arguments: list[str]) -> Iterator[str]:
    listing = False
    for before, argument in zip(["", *arguments], arguments, strict=False):
        if argument.startswith("-") and argument[1:2] not in tuple("0123456789."):
            listing = argument.partition("=")[0] == _KAPPA
        elif listing and before != _KAPPA:
            yield _KAPPA
        yield argument


@click.command("experiment", cls=_SeveralKappas)
@click.option(
    "--rounds",
    metavar="n",
    default=str(design.PAPER_ROUNDS),
    show_default=True,
    help=f"Rounds in a run, at most {design.MAX_ROUNDS:,}.",
)
@click.option(
    "--runs",
    metavar="R",
    default=str(design.PAPER_RUNS),
    show_default=True,
    help=f"Independent runs, at most {design.MAX_RUNS:,}.",
)
@click.option(
    _KAPPA,
    "kappas",
    metavar="K...",
    multiple=True,
    default=[str(kappa) for kappa in design.PAPER_KAPPAS],
    help=f"Noise exponents above 1, at most {design.MAX_KAPPAS}.  [default: 2 1.5]",
)
@click.option(
    "--rule",
    metavar="R",
    default="paper",
    show_default=True,
    help="When to ask: paper, qstar, full, or a formula in x and eta.",
)
@click.option("--seed", metavar="S", default="0", show_default=True, help="A whole number.")
@click.option(
    "--experts",
    metavar="N",
    help=f"Thresholds, 2 to {design.MAX_EXPERTS:,}.  [default: sqrt(n), rounded up to odd]",
)
@click.option(
    "--eta",
    metavar="E",
    default="tuned",
    show_default=True,
    help="Learning rate; tuned is sqrt(8 ln N / n).",
)
@jobs_option
@out_option
@json_option
def command(
    rounds: str,
    runs: str,
    kappas: tuple[str, ...],
    rule: str,
    seed: str,
    experts: str | None,
    eta: str,
    jobs: str | None,
    out: Path,
    as_json: bool,
) -> int:
    """Simulate Section 6, and write its curves and Figures 2 and 3. The defaults are the paper's.

    One seed gives the same numbers for any --jobs.
    """
    request = design.read_design(
        rounds=rounds, runs=runs, kappas=kappas, rule=rule, seed=seed, experts=experts, eta=eta
    )
    workers = job_count(jobs)
    prepare_files(out)
    with console.progress("Simulating") as report:
        result = run_design(request, workers, report)
    write_files(result, out)
    if as_json:
        print_json(result.to_json())
    else:
        show_experiment(result, out)
    return 0
