"""Hovering by pulses, the pogo manoeuvre, and the hover tool."""
