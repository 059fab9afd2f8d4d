"""Every small change to a formula or a proof: a constant, a sign, a direction, a hypothesis."""

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

PROOFS = Path(__file__).parent.parent / "proofs"

_NOT_MATHEMATICS = ("__init__", "arithmetic", "piecewise")
_OPPOSITE = {"le": "ge", "lt": "gt", "min": "max", "below": "through"}
_OPPOSITE |= {value: key for key, value in _OPPOSITE.items()}
_TAKE_HYPOTHESES = ("Proof", "suppose", "about_cumulant", "_setting", "_crossing")
# Stands in for a dropped hypothesis, so that the others keep their positions.
_TRIVIAL = "__import__('proofs.steps').steps.le(0, 1)"


@dataclass(frozen=True)
class Mutant:
    """`name` has no line number, so that it outlives edits elsewhere in the file."""

    name: str
    kind: str
    module: str
    definition: str
    source: str


def all_mutants() -> list[Mutant]:
    paths = [path for path in sorted(PROOFS.glob("*.py")) if path.stem not in _NOT_MATHEMATICS]
    return [mutant for path in paths for mutant in _mutants_of(path)]


def _mutants_of(path: Path) -> Iterator[Mutant]:
    source, seen = path.read_bytes(), Counter[str]()
    lines = source.splitlines(keepends=True)
    for statement in ast.parse(source).body:
        owner = getattr(statement, "name", None) or ast.unparse(statement).split()[0].rstrip(":,")
        for kind, node, replacement, context in _changes(statement, statement):
            shown = replacement.replace(_TRIVIAL, "dropped")
            name = f"{path.stem}.{owner}: {ast.unparse(node)[:60]} -> {shown[:60]}"
            name += f" in {ast.unparse(context)[:60]}" if kind == "constant" else ""
            seen[name] += 1
            start = len(b"".join(lines[: node.lineno - 1])) + node.col_offset
            end = len(b"".join(lines[: (node.end_lineno or 0) - 1])) + (node.end_col_offset or 0)
            text = replacement if isinstance(node, ast.Starred) else f"({replacement})"
            mutated = (source[:start] + text.encode() + source[end:]).decode()
            yield Mutant(
                name + f" #{seen[name]}" * (seen[name] > 1), kind, path.stem, owner, mutated
            )


def _called(node: ast.AST) -> str:
    function = getattr(node, "func", None)
    return str(getattr(function, "id", None) or getattr(function, "attr", ""))


def _changes(node: ast.AST, parent: ast.AST) -> Iterator[tuple[str, ast.expr, str, ast.AST]]:
    if isinstance(node, ast.expr):
        for kind, target, replacement in _changes_at(node):
            yield kind, target, replacement, parent
    for field, value in ast.iter_fields(node):
        # Indices, comparisons and text steer the program; they are not mathematics.
        if field in ("slice", "annotation", "returns") or isinstance(
            node, ast.Compare | ast.JoinedStr
        ):
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from _changes(child, node)


def _changes_at(node: ast.expr) -> Iterator[tuple[str, ast.expr, str]]:
    match node:
        case ast.Constant(value=int(value)) if not isinstance(value, bool):
            for changed in (value + 1, value - 1) if value > 1 else (value + 1,):
                yield "constant", node, str(changed)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            flipped = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            yield "sign", node, ast.unparse(ast.BinOp(node.left, flipped, node.right))
        case ast.UnaryOp(op=ast.USub()):
            yield "sign", node, ast.unparse(node.operand)
        case ast.Call():
            yield from _changes_of_call(node, _called(node))


def _changes_of_call(node: ast.Call, name: str) -> Iterator[tuple[str, ast.expr, str]]:
    if name in _OPPOSITE:
        yield "direction", node, ast.unparse(node).replace(f"{name}(", f"{_OPPOSITE[name]}(", 1)
    if name in ("below", "through") and isinstance(end := node.args[0], ast.Constant):
        yield (
            "constant",
            end,
            repr(str(Fraction(str(end.value)) * Fraction(9, 10) + Fraction(1, 50))),
        )
    if name in _TAKE_HYPOTHESES:
        for argument in node.args[name != "suppose" :]:
            if not isinstance(argument, ast.Starred):
                yield "hypothesis", argument, _TRIVIAL
            elif (group := ast.unparse(argument.value)) in ("SHARE", "DOMAIN"):
                for index in range(2 if group == "SHARE" else 3):
                    kept = f"*{group}[:{index}], {_TRIVIAL}, *{group}[{index + 1}:]"
                    yield "hypothesis", argument, kept
