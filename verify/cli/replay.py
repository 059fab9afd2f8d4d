import click

from verify.claims.replaying import load, replay
from verify.cli.common import json_option, print_json
from verify.report.blocks import replay_blocks
from verify.report.console import say
from verify.report.terminal import show_blocks

_STATUS = {True: 0, False: 1, None: 3}


@click.command("replay")
@click.argument("source", metavar="ID|FILE")
@json_option
def command(source: str, as_json: bool) -> int:
    """Recompute a counterexample from its data. Exits 0 if the violation is confirmed."""
    replayed = replay(load(source))
    if as_json:
        print_json(replayed.to_json())
    else:
        say(replayed.example.claim, "bold")
        show_blocks(replay_blocks(replayed.to_json()))
    return _STATUS[replayed.violated]
