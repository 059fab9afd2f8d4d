"""The five verdicts."""

from enum import StrEnum


class Verdict(StrEnum):
    PROVED = "proved"
    CHECKED = "checked"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    CITED = "cited"
