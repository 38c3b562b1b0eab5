"""Usage: scipy_inverse.py A.mtx X.npy. Inverts a Matrix Market file with SciPy."""
import sys

import numpy
import scipy.io
import scipy.linalg

a = scipy.io.mmread(sys.argv[1]).toarray()
numpy.save(sys.argv[2], scipy.linalg.inv(a))
