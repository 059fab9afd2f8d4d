"""The computations behind the numerical evidence, one module per subject."""
