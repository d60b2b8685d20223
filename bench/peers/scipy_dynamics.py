#!/usr/bin/env python3
"""SciPy's eigensolvers and stiff integrators, on the Galerkin system of numpy_baseline.py.

    scipy_dynamics.py METHOD CASE DEGREE TOLERANCE [--count K] [--times T1,T2,...] [--repeat R]

eigsh, lobpcg and nested find the K smallest eigenvalues. nested is lobpcg from the modes at half the degree.
BDF and Radau follow u_t - div(beta grad u) + alpha u = 1 from u = 0, and give u at three points for each time.

The matrix is dense, so every method gets the baseline's matrix-free product and its preconditioner. In solve_ivp,
conjugate gradients take the place of the LU factors. It prints one JSON line, with the time of the fastest repeat.
"""
import argparse
import json
import os
import time
import warnings

# OpenBLAS reads this as it loads.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy.integrate
import scipy.sparse
from numpy.polynomial.legendre import legvander
from numpy_baseline import CASES, Galerkin, sweep
from scipy.linalg import cholesky, solve_triangular
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg

POINTS = (0.0, 0.5, -0.8)  # on the diagonal
SPARES = 2  # they speed up the last wanted pair
NESTED_FROM = 3000  # nodes, as in Legato
NEWTON_GAIN = 1e-3  # what a linear solve inside Newton's iteration must gain


class Orthonormal(Galerkin):
    """The same space in a basis whose mass matrix is the identity, which spares SciPy every product with it."""

    def __init__(self, case, degree):
        super().__init__(*case, degree)
        self.degree = degree
        self.shape = (degree - 1,) * self.d
        self.size = (degree - 1) ** self.d
        factor = cholesky((self.phi.T * self.w) @ self.phi)
        self.change = solve_triangular(factor, np.eye(degree - 1))
        self.phi, self.dphi = self.phi @ self.change, self.dphi @ self.change
        self.product = self.flat(self.operator(self.beta, self.alpha))

    def flat(self, operator):
        def apply(x):
            if np.iscomplexobj(x):
                return apply(x.real) + 1j * apply(x.imag)
            return operator(np.ascontiguousarray(x).reshape(self.shape)).ravel()

        return apply

    def preconditioner(self, shift=0.0):
        alpha = self.alpha
        if shift:
            self.alpha = np.full(self.weight.shape, shift) + (0 if alpha is None else alpha)
        inverse = self.reciprocal_preconditioner()
        self.alpha = alpha
        return self.flat(inverse)

    def wrap(self, operator):
        return LinearOperator((self.size, self.size), operator, dtype=float)

    def at(self, u, x):
        legendre = legvander(x, self.degree)
        return sweep([(legendre[:, :-2] - legendre[:, 2:]) @ self.change] * self.d, u.reshape(self.shape)).item()


def conjugate_gradients(operator, preconditioner, load, gain):
    """It stops on the preconditioned residual. No product is conjugated, so a complex shift works too."""
    x, r, p, previous, first = np.zeros_like(load), load.copy(), 0.0, 1.0, None
    for _ in range(1000):
        z = preconditioner(r)
        first = np.linalg.norm(z) if first is None else first
        if np.linalg.norm(z) <= gain * first:
            break
        rho = r @ z
        p = z + (rho / previous) * p
        w = operator(p)
        step = rho / (p @ w)
        x += step * p
        r -= step * w
        previous = rho
    return x


def shift_and_invert(case, degree, count, tolerance):
    system = Orthonormal(case, degree)
    preconditioner = system.preconditioner()
    inverse = system.wrap(lambda b: conjugate_gradients(system.product, preconditioner, b, tolerance))
    start = np.random.default_rng(0).standard_normal(system.size)
    # An eigenvalue has twice the digits of its residual.
    values = eigsh(system.wrap(system.product), count, sigma=0, OPinv=inverse, v0=start, tol=tolerance**0.5)[0]
    return np.sort(values)


def block(case, degree, width, tolerance, nested):
    system = Orthonormal(case, degree)
    preconditioner = system.wrap(system.preconditioner())
    if nested and degree**system.d >= NESTED_FROM and degree >= 16:
        half = degree // 2
        coarse = block(case, half, width, tolerance, nested)[1].reshape((half - 1,) * system.d + (width,))
        start = np.pad(coarse, [(0, degree - half)] * system.d + [(0, 0)]).reshape(system.size, width)
    else:
        start = preconditioner @ np.random.default_rng(0).standard_normal((system.size, width))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The study itself checks the eigenvalues.
        return lobpcg(system.wrap(system.product), start, M=preconditioner, tol=tolerance, maxiter=200, largest=False)


def integrate(method, case, degree, times, tolerance):
    system = Orthonormal(case, degree)
    load = system.load(lambda *x: 1.0).ravel()
    preconditioners = {}

    def solve(scale, shift, b):
        """Solves scale (A + shift) x = b. Shifts within a factor of 2 share a preconditioner."""
        octave = round(np.log2(abs(shift)))
        if octave not in preconditioners:
            preconditioners[octave] = system.preconditioner(2.0**octave)
        operator = lambda x: system.product(x) + shift * x
        return conjugate_gradients(operator, preconditioners[octave], b / scale, NEWTON_GAIN)

    class Iterative(getattr(scipy.integrate, method)):
        """SciPy factors a I - b J. With diag(0, -1, 0, ...) for J, the first two entries tell a and b."""

        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            self.lu = lambda matrix: ((matrix[1, 1] - matrix[0, 0]).real, matrix[0, 0])
            self.solve_lu = lambda ba, right: solve(ba[0], ba[1] / ba[0], right)

    marker = scipy.sparse.csc_matrix(([-1.0], ([1], [1])), shape=(system.size, system.size))
    size = np.linalg.norm(system.preconditioner(1 / times[-1])(load)) / np.sqrt(system.size)
    result = scipy.integrate.solve_ivp(
        lambda t, u: load - system.product(u),
        (0, times[-1]),
        np.zeros(system.size),
        Iterative,
        times,
        jac=marker,
        rtol=tolerance,
        atol=tolerance * size,
    )
    if not result.success:
        raise SystemExit(result.message)
    return np.array([system.at(u, x) for u in result.y.T for x in POINTS])


def run(args):
    start = time.perf_counter()
    case = CASES[args.case]
    if args.method == "eigsh":
        values = shift_and_invert(case, args.degree, args.count, args.tolerance)
    elif args.method in ("lobpcg", "nested"):
        values = block(case, args.degree, args.count + SPARES, args.tolerance, args.method == "nested")[0]
        values = np.sort(values)[: args.count]
    else:
        values = integrate(args.method, case, args.degree, [float(t) for t in args.times.split(",")], args.tolerance)
    return {"values": values.tolist(), "total": time.perf_counter() - start}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("method", choices=["eigsh", "lobpcg", "nested", "BDF", "Radau"])
    parser.add_argument("case", choices=CASES)
    parser.add_argument("degree", type=int)
    parser.add_argument("tolerance", type=float)
    parser.add_argument("--count", type=int, default=6)
    parser.add_argument("--times", default="0.001,0.01,0.1")
    parser.add_argument("--repeat", type=int, default=1)
    options = parser.parse_args()
    print(json.dumps(min((run(options) for _ in range(options.repeat)), key=lambda result: result["total"])))
