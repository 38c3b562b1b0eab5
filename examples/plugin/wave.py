from typing import Any

import numpy as np


def generate(n: int, w: float = 1.0) -> tuple[Any, Any, Any]:
    """the almost Mathieu operator: 2 cos(w i) on the diagonal, and ones beside it"""
    return np.ones(n - 1), 2 * np.cos(w * np.arange(n)), np.ones(n - 1)
