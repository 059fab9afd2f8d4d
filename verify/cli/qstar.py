import click

from verify import exact
from verify.cli.common import SIGNED_ARGUMENTS, json_option, print_json
from verify.numerics.qstar import MAX_DIGITS, qstar

# The ends are written with spare digits, so that rounding outward keeps those asked for.
_SPARE_DIGITS = 3


@click.command("qstar", context_settings=SIGNED_ARGUMENTS)
@click.argument("x")
@click.argument("eta")
@click.option(
    "--digits", metavar="D", default="30", help=f"Significant digits, 1 to {MAX_DIGITS}.  [30]"
)
@json_option
def command(x: str, eta: str, digits: str, as_json: bool) -> int:
    """Enclose q*(X, ETA) of (6). Numbers are exact: 0.1, 1/3 and 1e-300 all work."""
    wanted = exact.count(digits, "--digits", 1, MAX_DIGITS)
    value = qstar(x, eta, wanted)
    ends = value.to_json(wanted + _SPARE_DIGITS)
    if as_json:
        print_json({"x": x, "eta": eta, "digits": wanted, **ends})
    elif value.upper == 0:
        click.echo("q* = 0 exactly (claim qstar.zero-set)")
    else:
        click.echo(f"q* = {exact.decimal_text(value.middle, wanted)}")
        click.echo(
            f"certified by a sign change in Arb:\n  >= {ends['lower']}\n  <= {ends['upper']}"
        )
    return 0
