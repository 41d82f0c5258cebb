"""Output of `orbitproof generate`. Do not edit."""
