"""One module for each kind of claim: what it compares, and how it can be proved."""
