"""The simulation of Section 6: threshold experts, with every label and with selective sampling."""

from verify.experiment.result import ExperimentResult
from verify.experiment.run import run_experiment

__all__ = ["ExperimentResult", "run_experiment"]
