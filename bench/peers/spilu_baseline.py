#!/usr/bin/python3
"""The peer for the sparse module's ilut: SciPy's GMRES(30) with spilu, which is SuperLU's ILUTP, on one thread.

    spilu_baseline.py MATRIX.mtx X.mtx

Scales the rows and then the columns to a largest entry of 1, and factors with a drop tolerance of 1e-4, a pivot threshold
of 0.1 and at most 20 times the entries. Solves A x = A 1, preconditioned on the right, to a relative residual of 1e-10.
Writes x, and prints one JSON line with the fastest of three runs. Needs SciPy.
"""
import inspect
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np
import scipy.io
from scipy.sparse import diags
from scipy.sparse.linalg import LinearOperator, gmres, spilu

TOLERANCE = {"rtol" if "rtol" in inspect.signature(gmres).parameters else "tol": 1e-10, "atol": 0}


def run(matrix, b):
    start = time.perf_counter()
    rows = 1 / abs(matrix).max(axis=1).toarray().ravel()
    scaled = diags(rows) @ matrix
    columns = 1 / abs(scaled).max(axis=0).toarray().ravel()
    factors = spilu((scaled @ diags(columns)).tocsc(), drop_tol=1e-4, fill_factor=20, diag_pivot_thresh=0.1)
    ready = time.perf_counter()

    def precondition(vector):
        return columns * factors.solve(rows * vector)

    residuals = []
    operator = LinearOperator(matrix.shape, lambda vector: matrix @ precondition(vector), dtype=float)
    y, status = gmres(operator, b, restart=30, maxiter=100, callback=residuals.append, callback_type="pr_norm",
                      **TOLERANCE)
    x = precondition(y)
    end = time.perf_counter()
    return x, {"converged": bool(status == 0), "iterations": len(residuals), "fill": factors.nnz / matrix.nnz,
               "setup": ready - start, "solve": end - ready, "total": end - start}


def main(file, output):
    matrix = scipy.io.mmread(file).tocsr().astype(float)
    b = matrix @ np.ones(matrix.shape[0])
    x, report = min((run(matrix, b) for _ in range(3)), key=lambda result: result[1]["total"])
    with open(output, "wb") as out:
        scipy.io.mmwrite(out, x.reshape(-1, 1), precision=17)
    print(json.dumps(report))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
