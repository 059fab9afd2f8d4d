"""Adversary search, and the replay of strategies by separate code."""
