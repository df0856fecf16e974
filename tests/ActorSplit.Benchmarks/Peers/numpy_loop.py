"""Iteration (12) for a two-block scenario of quadratics, with the products in BLAS and no temporaries. Prints the solution."""
import json
import sys

import numpy as np

with open(sys.argv[1], encoding="utf-8") as file:
    scenario = json.load(file)
operators = [resolvent["operator"] for resolvent in scenario["resolvents"]]
weights = np.array([[operator["weight"]] for operator in operators])
pulls = weights * np.array([operator["center"] for operator in operators])
shrinks = 1 / (1 + weights)

n = len(operators)
first, second = slice(0, n // 2), slice(n // 2, n)
lower = np.full((n // 2, n // 2), 4 / n)
w = 2 * np.eye(n)
w[second, first] = w[first, second] = -lower
w *= scenario["step"]

v, x, change = (np.zeros_like(pulls) for _ in range(3))
for _ in range(scenario["stop"]["iterations"]):
    np.add(v[first], pulls[first], out=x[first])
    x[first] *= shrinks[first]
    np.matmul(lower, x[first], out=x[second])
    x[second] += v[second]
    x[second] += pulls[second]
    x[second] *= shrinks[second]
    np.matmul(w, x, out=change)
    v -= change

print(json.dumps(x.mean(axis=0).tolist()))
