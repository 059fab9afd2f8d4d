"""An adversary's strategy, and its form in a file: named steps that point to one another."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from verify import exact
from verify.errors import InputError, quoted

START = "start"
MAX_PLAYS = 100_000
_MAX_ADVICE = 2_000_000  # Entries of advice in a whole strategy.
_FIELDS = ("advice", "label", "chance", "asked", "unasked", "next")
_BITS = {"0": 0, "1": 1}
_CERTAIN = Fraction(1)


class Play(NamedTuple):
    """One round's advice and label, and the step that follows. None ends the strategy."""

    advice: tuple[int, ...]
    label: int
    asked: str | None = None
    unasked: str | None = None
    chance: Fraction = _CERTAIN


# A step with several plays draws one of them.
Strategy: TypeAlias = Mapping[str, tuple[Play, ...]]


def write_strategy(strategy: Strategy) -> dict[str, Any]:
    return {
        name: _write_play(plays[0]) if len(plays) == 1 else [_write_play(play) for play in plays]
        for name, plays in strategy.items()
    }


def _write_play(play: Play) -> dict[str, Any]:
    fields = {
        "chance": None if play.chance == 1 else exact.exact_text(play.chance),
        "advice": "".join(map(str, play.advice)),
        "label": play.label,
    }
    if play.asked == play.unasked:
        fields["next"] = play.asked
    else:
        fields.update(asked=play.asked, unasked=play.unasked)
    return {name: value for name, value in fields.items() if value is not None}


def read_strategy(document: object, experts: int) -> Strategy:
    if not isinstance(document, dict) or START not in document:
        raise InputError(f'The "strategy" must be an object of named steps, one of them "{START}".')
    size = sum(len(step) if isinstance(step, list) else 1 for step in document.values())
    most = min(MAX_PLAYS, _MAX_ADVICE // experts)
    if size > most:
        raise InputError(f"The strategy has {size:,} plays; shorten it to at most {most:,}.")
    return {name: _read_step(name, document, experts) for name in document}


def _read_step(name: str, document: dict[str, Any], experts: int) -> tuple[Play, ...]:
    step = document[name]
    try:
        entries = step if isinstance(step, list) else [step]
        plays = [_read_play(entry, document, experts) for entry in entries]
        if not _sum_to_one([play.chance for play in plays]):
            raise InputError("the chances of its plays must add up to exactly 1.")
    except InputError as error:
        raise InputError(f"In step {quoted(name)} of the strategy, {error}") from error
    return tuple(play for play in plays if play.chance)


def _sum_to_one(chances: list[Fraction]) -> bool:
    total = Fraction(0)
    for chance in chances:
        # Unrelated denominators would grow without limit.
        total = exact.exact(total + chance, "the sum of the chances")
    return total == 1


def _read_play(entry: object, steps: dict[str, Any], experts: int) -> Play:
    if not isinstance(entry, dict) or "advice" not in entry or "label" not in entry:
        raise InputError('a play must be an object with "advice" and "label".')
    for field, value in entry.items():
        if field not in _FIELDS:
            raise InputError(f"{quoted(field)} is unknown; use {', '.join(_FIELDS)}.")
        names_a_step = isinstance(value, str) and value in steps
        if field in ("asked", "unasked", "next") and value is not None and not names_a_step:
            raise InputError(f'"{field}" must name a step of the strategy, not {quoted(value)}.')
    if "next" in entry and ("asked" in entry or "unasked" in entry):
        raise InputError('give either "next" or "asked" and "unasked", not both.')
    advice = entry["advice"]
    if not isinstance(advice, str | list) or len(advice) != experts:
        raise InputError(f'"advice" must be a string of {experts} digits 0 or 1, one per expert.')
    following = entry.get("next")
    return Play(
        tuple(_bit(value, "advice") for value in advice),
        _bit(entry["label"], "label"),
        entry.get("asked", following),
        entry.get("unasked", following),
        exact.share(entry["chance"], '"chance"') if "chance" in entry else _CERTAIN,
    )


def _bit(value: object, field: str) -> int:
    if type(value) in (int, Decimal) and value in (0, 1):
        return int(value == 1)
    if isinstance(value, str) and value in _BITS:
        return _BITS[value]
    raise InputError(f'"{field}" must be 0 or 1, not {quoted(value)}.')
