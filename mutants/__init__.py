"""Mutation testing of the mathematics: `python -m mutants`."""
