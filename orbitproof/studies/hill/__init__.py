"""Motion near a Kepler orbit, and the rendezvous tool."""
