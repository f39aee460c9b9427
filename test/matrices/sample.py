"""Prints SciPy's [A B] for the shared models, under a zero-order hold. The argument is the folder of their data."""
import json
import sys

import numpy as np
from scipy.io import loadmat
from scipy.signal import cont2discrete
from scipy.sparse import issparse


def held(A, B, seconds):
    A, B = (np.array(M.toarray() if issparse(M) else M, dtype=float) for M in (A, B))
    return cont2discrete((A, B, np.zeros((1, len(A))), np.zeros((1, 1))), seconds, method="zoh")[:2]


# 4/(s² + 1.2s + 4) in observer form, with its second state halved.
models = {"spring": held([[-1.2, 2], [-2, 0]], [[0], [2]], 0.05)}
for name in ("building", "pde", "heat"):
    data = loadmat(f"{sys.argv[1]}/{name}.mat")
    models[name] = held(data["A"], data["B"], 0.01)
print(json.dumps({name: np.hstack(pair).tolist() for name, pair in models.items()}))
