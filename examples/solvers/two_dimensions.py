"""Central differences for -eps^2 (u_xx + u_yy) + 2u = f on the unit square.

The mesh is a product of Shishkin meshes, and u = g(x) g(y) has layers at
x = 0 and y = 0. It answers with its own largest error, so it needs no problem
file. It needs NumPy.
"""

import json
import sys

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]


def factor_and_load(eps: float, x: Array) -> tuple[Array, Array]:
    """Returns g, which is 0 at both ends, and -eps^2 g'' + g."""
    end = np.exp(-1 / eps)
    smooth = np.cos(np.pi * x / 2)
    g = smooth - np.exp(-x / eps) + end * x
    return g, (1 + (eps * np.pi / 2) ** 2) * smooth + end * x


def error(eps: float, n: int) -> float:
    tau = min(0.5, 2 * eps * np.log(n))
    h = np.repeat([tau, 1 - tau], n // 2) / (n // 2)
    g, load = factor_and_load(eps, np.cumsum(h)[:-1])
    # Scaled by the roots of its weights, the operator in x is symmetric.
    root = np.sqrt((h[:-1] + h[1:]) / 2)
    beside = np.diag(1 / h[1:-1], 1)
    stiffness = np.diag(1 / h[:-1] + 1 / h[1:]) - beside - beside.T
    rates, modes = np.linalg.eigh(eps**2 * stiffness / np.outer(root, root))
    f = (np.outer(load, g) + np.outer(g, load)) * np.outer(root, root)
    amplitudes = modes.T @ f @ modes / (np.add.outer(rates, rates) + 2)
    u = modes @ amplitudes @ modes.T / np.outer(root, root)
    return float(np.abs(u - np.outer(g, g)).max())


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        answer = {"error": error(request["eps"], request["n"])}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
