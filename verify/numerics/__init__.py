"""Balls, three-valued comparison, q* and grids."""
