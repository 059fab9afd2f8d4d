"""Results as terminal output, HTML, LaTeX and figures."""
