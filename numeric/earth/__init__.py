"""The real Earth's forces, and the integrator that suits them."""
