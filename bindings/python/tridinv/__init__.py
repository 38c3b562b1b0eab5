"""The inverse of a tridiagonal matrix: every entry right to 0.7 eps, whatever the condition.

>>> import tridinv
>>> tridinv.inv([[2, 1], [1, 1]])
array([[ 1., -1.],
       [-1.,  2.]])

Each function takes a matrix A, dense or scipy.sparse, or its diagonals dl, d and du, of n-1, n and
n-1 numbers. A single number serves for a constant dl or du. Leading axes are a batch. The result is
complex if any input is. It has single precision if all the input has, and otherwise double.

With singular="nan", `inv`, `band` and `solve` fill the result of a singular matrix with NaN, and
go on with the rest of the batch. `tridinv.harness` judges other methods of inversion.

These keywords change the time taken, and never a bit of a result:

threads     the most to use; by default as OMP_NUM_THREADS says, or one for each processor
kernel      one of kernels()
stores      "cached" or "streaming"
work_limit  on the extended precision that a matrix may need; TooHardError if it is not enough
"""
from . import harness
from ._factors import Factors, factor
from ._functions import band, inv, solve
from ._library import Effort, TooHardError, kernels, version

__all__ = ["Effort", "Factors", "TooHardError", "band", "factor", "harness", "inv", "kernels",
           "solve"]
__version__ = version()
