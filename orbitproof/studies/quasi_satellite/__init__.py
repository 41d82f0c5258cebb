"""Stability maps of retrograde orbits close to a small moon or asteroid."""
