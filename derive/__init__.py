"""Symbolic work: general methods, each study's derivations, and the printers that write code."""
