"""Makes small problems, and solves them on POT as docs/method.md describes.

    /usr/bin/python3 pot_cases.py > pot_cases.json      # with Debian's python3-pot

The points are random, so that no transport step has a tie, and any right solver
takes the same path from the product coupling to the same local minimum.
"""
import json

import numpy as np
import ot
from scipy.spatial.distance import cdist

METHODS = ["gw", "fgw", "lasso", "ridge", "simplex", "group"]


def settings_of(method, **changes):
    fraction = 0.1 if method == "ridge" else 0.2
    alpha = 1 if method == "gw" else 0.5
    return {"Method": method, "Alpha": alpha, "Q": 2, "Fraction": fraction, "Lambda": 0} | changes


def descend(linear, distortion, a, b, coupling):
    """Conditional gradient around POT's exact transport, for the powers that POT has no loss for."""
    while True:
        gradient = linear + 2 * np.tensordot(distortion, coupling)
        direction = ot.emd(a, b, gradient) - coupling
        slope = np.vdot(gradient, direction)
        if slope > -1e-12:
            return coupling
        curvature = np.vdot(np.tensordot(distortion, direction), direction)
        coupling = coupling + direction * (min(1, -slope / (2 * curvature)) if curvature > 0 else 1)


def choose_weights(method, gains, price, groups):
    """Returns the best weights, where gains holds what setting each feature aside would save."""
    if method == "lasso":
        # The quantile may fall on a score, and rounding must not then lift that score above the price.
        return (gains > price * (1 + 1e-12)).astype(float)
    if method == "ridge":
        return np.clip(gains / price, 0, 1)
    return (groups == np.bincount(groups, gains).argmax()).astype(float)


def solve(x, y, settings, groups, ranges=None):
    """Compares two spaces, each with a Structure, a Mass and Features. Every term is summed as it is defined."""
    method, alpha, q = settings["Method"], settings["Alpha"], settings["Q"]
    a, b = (space["Mass"] / space["Mass"].sum() for space in (x, y))
    gaps = abs(x["Features"][:, None] - y["Features"][None])
    costs = (gaps / (gaps.max((0, 1)) if ranges is None else ranges)) ** q
    distortion = abs(x["Structure"][:, None, :, None] - y["Structure"][None, :, None, :]) ** q

    def couple(factors, start):
        if q != 2:
            return descend((1 - alpha) * costs @ factors, alpha * distortion, a, b, start)
        return ot.gromov.fused_gromov_wasserstein(
            costs @ factors, x["Structure"], y["Structure"], a, b, alpha=alpha, G0=start)

    count = costs.shape[2]
    coupling = couple(np.ones(count), np.outer(a, b))
    scores, weights, price = np.tensordot(coupling, costs), np.zeros(count), 0
    if method in ("lasso", "ridge"):
        price = settings["Lambda"] or (1 - alpha) * np.quantile(scores, 1 - settings["Fraction"])
    groups = np.array(groups) if method == "group" else np.arange(count)
    sizes = np.bincount(groups)[groups]
    while method not in ("gw", "fgw"):
        better = choose_weights(method, (1 - alpha) * scores / sizes, price, groups)
        weights, change = better, np.linalg.norm(better - weights)
        if change < 1e-6:
            break
        coupling = couple((1 - weights) / sizes, coupling)
        scores = np.tensordot(coupling, costs)

    terms = {
        "Structure": alpha * np.vdot(np.tensordot(distortion, coupling), coupling),
        "Feature": (1 - alpha) * ((1 - weights) / sizes) @ scores,
        "Penalty": price * (weights @ weights / 2 if method == "ridge" else weights.sum()),
    }
    return terms | {"Distance": sum(terms.values()), "Lambda": price, "Weights": weights, "Scores": scores}


def cloud(random, size, shift, equal_masses):
    points = random.random((size, 2))
    return {
        "Structure": cdist(points, points).round(5),
        "Mass": np.ones(size) if equal_masses else random.integers(1, 100, size),
        "Features": (random.normal(size=(size, len(shift))) + shift).round(4),
    }


def case(reason, seed, sizes, all_settings, equal_masses=True, ranges=None):
    random, groups = np.random.default_rng(seed), [0, 0, 0, 1, 1, 2, 2]
    x = cloud(random, sizes[0], np.zeros(7), equal_masses)
    y = cloud(random, sizes[1], np.array([0, 0, 1, 2, 0, 0, 0]), equal_masses)
    solves = [{"Settings": s, "Want": solve(x, y, s, groups, ranges)} for s in all_settings]
    return {"Reason": reason, "X": x, "Y": y, "Groups": groups, "Ranges": ranges, "Solves": solves}


def to_json(value):
    return json.dumps(value, default=lambda array: array.tolist(), separators=(",", ":"))


if __name__ == "__main__":
    defaults = [settings_of(method) for method in METHODS]
    cases = [
        case("equal sizes", 1, (10, 10), defaults),
        case("unequal sizes", 2, (9, 17), defaults),
        case("unequal masses", 3, (12, 8), defaults, equal_masses=False),
        case("given ranges", 4, (8, 11), defaults, ranges=np.arange(4.0, 11)),
        case("another alpha and fraction", 5, (11, 9), [settings_of(m, Alpha=0.8, Fraction=0.4) for m in METHODS[1:]]),
        case("a given lambda", 6, (9, 10), [settings_of(m, Lambda=0.04) for m in ("lasso", "ridge")]),
        case("other powers", 7, (8, 9), [settings_of(m, Q=q) for m in METHODS for q in (1.5, 3)]),
        case("the first power", 8, (9, 7), [settings_of(m, Q=1) for m in METHODS], equal_masses=False),
    ]
    print(f'{{"POT":"{ot.__version__}","Cases":[\n' + ",\n".join(map(to_json, cases)) + "\n]}")
