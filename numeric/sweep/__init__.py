"""Many initial states at once, on all cores or on a cluster."""
