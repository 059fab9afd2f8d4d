"""Adversaries of the exponentially weighted forecaster: `search` finds them, `replay` judges them.

The two share only `game` and `strategy`, which define the question and the file format.
"""
