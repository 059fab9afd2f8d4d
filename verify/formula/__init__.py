"""Sampling rules as text: read with a grammar, never evaluated as code."""

from verify.formula.parser import Formula, parse

__all__ = ["Formula", "parse"]
