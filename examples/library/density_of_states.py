"""The local density of states of a chain, from the diagonal of its Green's function.

The chain has n sites and a hopping of 1. Its Green's function G is the inverse of zI - H at the
energy z = E + i eta, and the density of states at site j is -Im G(j,j) / pi.
"""
import numpy as np

import tridinv

n, eta = 1000, 0.01
energies = np.linspace(-2.5, 2.5, 501)
z = energies[:, None] + 1j * eta

# One matrix for each energy, all in one call. A disordered chain would subtract its potential here.
_, green, _ = tridinv.band(-1, z - np.zeros(n), -1)
density = -green.imag / np.pi

# The closed form, where q is the root of q + 1/q = z inside the unit circle.
q = (z - np.sqrt(z - 2) * np.sqrt(z + 2)) / 2
j = np.arange(1, n + 1)
closed = (1 - q ** (2 * j)) * (1 - q ** (2 * (n + 1 - j))) / ((1 / q - q) * (1 - q ** (2 * n + 2)))
expected = -closed.imag / np.pi

print("energy  at the end  in the middle")
for k in range(0, len(energies), 50):
    print(f"{energies[k]:6.1f}  {density[k, 0]:10.6f}  {density[k, n // 2]:13.6f}")
print(f"The largest difference from the closed form is {abs(density - expected).max():.0e}.")
