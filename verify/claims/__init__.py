"""The ledger of claims, and the runner that computes their verdicts."""
