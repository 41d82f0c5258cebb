"""The Taylor-series integrator, in machine code and in arbitrary precision."""
