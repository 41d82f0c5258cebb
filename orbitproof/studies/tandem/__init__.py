"""Tandem flight: satellites that stay together by thrusting away from each other."""
