"""The integrator behind `propagate`, made for a right-hand side that is dear to evaluate."""
