"""Each job beside a plain baseline, in one run: `python -m benchmarks`."""
