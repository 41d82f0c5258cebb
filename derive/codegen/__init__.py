"""From SymPy expressions to Python, C and LaTeX source."""
