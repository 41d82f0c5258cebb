"""Compiler, integrators, sweeps, frames and forces. Knows no study and no SymPy."""
