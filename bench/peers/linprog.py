"""Checks that each row of `weak` follows from `strong` as a script would: one LP for each row, in doubles."""
import json
import sys
import time

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_matrix


def arrays(rows, signals):
    matrix = np.zeros((len(rows), signals))
    for i, row in enumerate(rows):
        for column, value in row["entries"]:
            matrix[i, column] += value / 100
    return matrix, np.array([row["bound"] / 100 for row in rows])


with open(sys.argv[1], encoding="utf-8") as file:
    problem = json.load(file)
strong, limits = arrays(problem["strong"], problem["signals"])
strong = csr_matrix(strong)
started = time.perf_counter()
worst = max(
    -linprog(-row, A_ub=strong, b_ub=limits, bounds=(None, None), method="highs").fun - bound
    for row, bound in zip(*arrays(problem["weak"], problem["signals"]))
)
milliseconds = 1000 * (time.perf_counter() - started)
print(json.dumps({"verdict": "proved" if worst < 1e-6 else "violated", "milliseconds": milliseconds}))
