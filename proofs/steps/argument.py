"""A finished proof: checked facts, and the textbook principles that lead from them to the claim."""

from dataclasses import dataclass
from enum import StrEnum

from proofs.steps.proof import Fact
from proofs.steps.terms import StepError


class Principle(StrEnum):
    """All that is trusted without a check. No result of the paper is among them."""

    INDUCTION = "induction on the rounds or on the experts"
    EXPECTATION = "linearity, monotonicity and the tower rule of expectation"
    UNION_BOUND = "the union bound"
    VILLE = "Ville's inequality for nonnegative supermartingales"
    LIMITS = "the squeeze theorem, and that powers of a number in [0, 1) tend to 0"
    CALCULUS = "Taylor's theorem and the fundamental theorem of calculus"


@dataclass(frozen=True)
class Inference:
    """A step that is not checked, from premises that are."""

    principles: tuple[Principle, ...]
    premises: tuple[Fact, ...]
    conclusion: str

    def __post_init__(self) -> None:
        if not self.principles or not self.premises:
            raise StepError("an inference needs a principle and checked premises")


@dataclass(frozen=True)
class Argument:
    """`facts` are the claim itself, or that part of it which needs no `inferences`."""

    facts: tuple[Fact, ...] = ()
    inferences: tuple[Inference, ...] = ()

    def __post_init__(self) -> None:
        if not self.conclusions or not all(isinstance(fact, Fact) for fact in self.conclusions):
            raise StepError("an argument needs checked facts")

    @property
    def conclusions(self) -> tuple[Fact, ...]:
        return (*self.facts, *(fact for step in self.inferences for fact in step.premises))
