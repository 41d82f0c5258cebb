"""Two satellites on a cable: the paper's claims, the hybrid motion and the design tool."""
