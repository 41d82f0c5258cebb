"""Claims, and the checks that judge them."""
