"""Whether a sampling rule is at least q*, so that Theorem 2 covers it."""

from verify.rules.check import check_rule
from verify.rules.result import RuleResult

__all__ = ["RuleResult", "check_rule"]
