"""Redo one iteration of PD, PC or MCC from its file, and compare with MCC Lab's step lengths.

mcc-lab export nordic32 --iteration 4 -o iteration.npz
python redo_iteration.py iteration.npz
"""

import sys

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import spsolve  # SciPy's backslash.

f = dict(np.load(sys.argv[1]))
if f["method"] == "hybrid":
    sys.exit("This script follows the paper's methods: PD, PC and MCC. The hybrid has more rules.")
H = csc_array((f["H_data"], (f["H_row"], f["H_col"])), shape=f["H_shape"])
S, PI = f["is_s"], f["is_pi"]  # The rows S of H are the equations of the products s·π.
s, pi, tau = f["y"][S], f["y"][PI], f["fraction_to_boundary"]


def lengths(dy: np.ndarray) -> np.ndarray:  # The longest steps that keep s and π positive.
    alpha = tau / np.array([max(tau, *(-dy[S] / s)), max(tau, *(-dy[PI] / pi))])
    return np.full(2, alpha.min()) if f["common_step"] else alpha


def products(dy: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    return (s + alpha[0] * dy[S]) * (pi + alpha[1] * dy[PI])


def barrier(dy: np.ndarray) -> float:  # Section 3.2.1: the more the gap closes, the smaller μ.
    gap = products(dy, lengths(dy)).sum()
    return float(max(min((gap / (s @ pi)) ** 2, 0.2) * gap / len(s), f["mu_floor"]))


def correction(change: np.ndarray) -> np.ndarray:  # The same H, and zeros but for the products.
    return spsolve(H, np.concatenate([change, np.zeros(len(S) - len(s))]))


dy = spsolve(H, f["rhs"][:, 0])  # The predictor, or PD's only direction.
mu = barrier(dy)
if f["method"] == "pc":
    dy = dy + correction(mu - dy[S] * dy[PI])
for k in range(f["K"]):  # Section 3.2.2. K is 0 for PD and PC.
    alpha = lengths(dy)
    delta = np.clip((1 - alpha.min()) / f["K"], 0.1, 0.2) if f["adaptive_delta"] else f["delta"]
    trial = products(dy, np.minimum(alpha + delta, 1))
    new = dy + correction(trial.clip(f["beta_min"] * mu, f["beta_max"] * mu) - trial)
    gain = max(lengths(new) - alpha) if f["reading"] == "either" else min(lengths(new)) - min(alpha)
    if k == 0 or gain >= (f["epsilon"] if f["reading"] == "steady" else 0):
        dy = new
    if gain < f["epsilon"] or min(lengths(dy)) == 1:
        break
    mu = mu if f["reading"] == "steady" else barrier(dy)

print("This script: primal step {:.10f}, dual step {:.10f}".format(*lengths(dy)))
print("MCC Lab:     primal step {:.10f}, dual step {:.10f}".format(*f["alpha_taken"]))
