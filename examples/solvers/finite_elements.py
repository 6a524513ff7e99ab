"""Linear finite elements for -eps u'' + u = exp(x), on a Shishkin mesh.

The transition point is FACTOR sqrt(eps) ln N. The error is of order
(ln N / N)^2 with the factor 2, which is the default, and not with 1.

Usage: python3 finite_elements.py [FACTOR]
"""

import json
import math
import sys


def shishkin(n: int, tau: float) -> list[float]:
    quarter = n // 4
    layer = [tau * i / quarter for i in range(quarter)]
    middle = [tau + (1 - 2 * tau) * i / (2 * quarter) for i in range(n // 2)]
    return layer + middle + [1 - tau] + [1 - x for x in reversed(layer)]


def solve(eps: float, x: list[float]) -> list[float]:
    n = len(x) - 1
    diagonal = [0.0] * (n + 1)
    load = [0.0] * (n + 1)
    beside = []
    for i in range(n):
        h = x[i + 1] - x[i]
        beside.append(h / 6 - eps / h)
        # Simpson's rule gives the load.
        middle = math.exp(x[i] + h / 2)
        for node in (i, i + 1):
            diagonal[node] += h / 3 + eps / h
            load[node] += h * (math.exp(x[node]) + 2 * middle) / 6
    for i in range(2, n):
        factor = beside[i - 1] / diagonal[i - 1]
        diagonal[i] -= factor * beside[i - 1]
        load[i] -= factor * load[i - 1]
    u = [0.0] * (n + 1)
    for i in range(n - 1, 0, -1):
        u[i] = (load[i] - beside[i] * u[i + 1]) / diagonal[i]
    return u


def main() -> None:
    factor = float(sys.argv[1]) if len(sys.argv) > 1 else 2.0
    for line in sys.stdin:
        request = json.loads(line)
        eps, n = request["eps"], request["n"]
        x = shishkin(n, min(0.25, factor * math.sqrt(eps) * math.log(n)))
        print(json.dumps({"x": x, "u": solve(eps, x)}), flush=True)


if __name__ == "__main__":
    main()
