"""The mathematics: the paper's formulas, checked proofs, and exact counterexamples."""
