"""Root isolation, for compiled drivers to call."""

from orbitproof.numeric import polynomial
from orbitproof.numeric.jit import inner

follow_signs = inner(polynomial.follow_signs, fastmath={"contract"})
