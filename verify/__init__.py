"""Machine checks of "Adaptive Selective Sampling for Online Prediction with Experts"."""

__version__ = "1.0.0"
