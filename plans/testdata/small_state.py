"""Makes a small state with four plans, scores them, and compares three on POT and SciPy.

    /usr/bin/python3 -B small_state.py > small_state.json      # with Debian's python3-pot

The steps are those of docs/method.md. The partisan scores and the deviation follow the
formulas of rdapy (github.com/dra2020/rdapy: partisan/bias.py, partisan/method.py and
equal/population.py). The units are the squares of package testgrid, row by row.
"""
import itertools
import math
import sys
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial.distance import cdist

sys.path.append(str(Path(__file__).resolve().parents[2] / "fsfgw" / "testdata"))
from pot_cases import METHODS, settings_of, solve, to_json

WIDTH, HEIGHT = 9, 8
COUNTIES = "aabbbbccc aabbbbccc aabbbbccc ddddeeccc ddddeefff ddddeefff gggheefff ggghhhfff"
PLANS = {
    "a": "111222333 111222333 111222333 111222333 444555666 444555666 444555666 444555666",
    "b": "111122333 111222233 112222333 114255333 144555663 444555666 444455666 444555666",
    # District 1 is in two pieces, and districts 3 and 6 are as in the first plan.
    "c": "111222333 111222333 122222333 442221333 444551666 444555666 444555666 445555666",
}
SCORED_ONLY = {"d": "111111111 222222222 333333333 333333444 555554444 555554444 666666777 666777777"}
GROUPS = [0, 0, 0, 1, 1, 2]

units = np.arange(WIDTH * HEIGHT)
places = np.column_stack([units % WIDTH, units // WIDTH])
adjacent = cdist(places, places, "cityblock") == 1

random = np.random.default_rng(1)
people = random.integers(500, 1500, len(units))
voters = (people * random.uniform(0.3, 0.7, len(units))).round()
dem = (voters * (0.3 + 0.04 * places[:, 0] + 0.01 * places[:, 1] + random.normal(0, 0.04, len(units)))).round()
features = (random.normal(size=(len(units), 6)) + places @ random.normal(0, 0.4, (2, 6))).round(4)
standardized = (features - features.mean(0)) / features.std(0)


def labels_of(picture):
    return np.array(list(picture.replace(" ", "")))


def districts_of(picture):
    labels = labels_of(picture)
    return {label: units[labels == label] for label in np.unique(labels)}


def space_of(members, mass):
    lengths = adjacent[np.ix_(members, members)].astype(float)
    statewide = cdist(places[members], places[members], "cityblock")
    count, piece = connected_components(lengths)
    for one, other in itertools.permutations(range(count), 2):
        block = np.ix_(piece == one, piece == other)
        least = statewide[block].min()
        lengths[block] = np.where(statewide[block] == least, least, 0)
    hops = np.ascontiguousarray(shortest_path(lengths))
    masses = people[members] if mass == "population" else np.ones(len(members))
    return {"Structure": hops / hops.max(), "Mass": masses, "Features": standardized[members]}


def compare(a, b, method, run):
    first, second = (list(districts_of(PLANS[name]).items()) for name in (a, b))
    hamming = np.array([[len(set(x) ^ set(y)) for _, y in second] for _, x in first])
    ranges = np.ptp(standardized, axis=0) if run["scale"] == "state" else None
    settings = settings_of(method, Alpha=run["alpha"], Lambda=run["lambda"])
    pairs = []
    for i, j in zip(*linear_sum_assignment(hamming)):
        pair = {"a": first[i][0], "b": second[j][0], "hamming": hamming[i, j], "matched": True, "distance": 0}
        weights = np.zeros(len(GROUPS))
        if hamming[i, j]:
            x, y = space_of(first[i][1], run["mass"]), space_of(second[j][1], run["mass"])
            result = solve(x, y, settings, GROUPS, ranges)
            pair["distance"], weights = result["Distance"], result["Weights"]
        pairs.append(pair | {"weights": {f"f{r}": weight for r, weight in enumerate(weights)}})
    return {"a": a, "b": b, "method": method, "distance": sum(pair["distance"] for pair in pairs), "pairs": pairs}


def declination(shares):
    """The difference of two angles in the plane of seats against votes, with each seat won by a chance."""
    chances = np.array([(1 + math.erf((share - 0.5) / (0.02 * math.sqrt(8)))) / 2 for share in shares])
    seats = chances.mean()
    dem_wins_with, rep_wins_with = np.average(shares, weights=chances), np.average(1 - shares, weights=1 - chances)
    return math.degrees(math.atan2((1 - seats) / 2, rep_wins_with - 0.5) - math.atan2(seats / 2, dem_wins_with - 0.5))


def partisan(dem_votes, all_votes):
    shares, statewide = dem_votes / all_votes, dem_votes.sum() / all_votes.sum()
    return {
        "dem_seats": (shares > 0.5).sum(),
        "efficiency_gap": 2 * (statewide - 0.5) - ((shares > 0.5).mean() - 0.5),
        "mean_median": shares.mean() - np.median(shares),
        "partisan_bias": 0.5 - (shares + (0.5 - statewide) > 0.5).mean(),
        "declination": declination(shares),
    }


# A unit's height over its width: on the equator of GRS80, 1 less the squared eccentricity.
SQUARE = np.array([1, 1 - 0.00669438002290])


def polsby_popper(members):
    inside = {tuple(place) for place in places[members]}
    perimeter = sum(SQUARE[abs(dx)] for x, y in inside for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1))
                    if (x + dx, y + dy) not in inside)
    return 4 * math.pi * len(members) * SQUARE.prod() / perimeter**2


def reock(members):
    """Tries the centre of every circle that two or three corners fix."""
    corners = np.unique([p + step for p in places[members] for step in np.ndindex(2, 2)], axis=0) * SQUARE
    centres = [(p + q) / 2 for p, q in itertools.combinations(corners, 2)]
    for p, q, r in itertools.combinations(corners, 3):
        if abs(np.linalg.det([q - p, r - p])) > 1e-9:
            centres.append(np.linalg.solve([q - p, r - p], [(q @ q - p @ p) / 2, (r @ r - p @ p) / 2]))
    return len(members) * SQUARE.prod() / (math.pi * cdist(centres, corners).max(1).min() ** 2)


def score(picture):
    labels, counties, districts = labels_of(picture), labels_of(COUNTIES), districts_of(picture)
    sizes, dem_votes, all_votes = (np.array([v[m].sum() for m in districts.values()]) for v in (people, dem, voters))
    return partisan(dem_votes, all_votes) | {
        "population_deviation": np.ptp(sizes) / sizes.mean(),
        "counties_split": sum(len(set(labels[counties == county])) > 1 for county in set(counties)),
        "cut_edges": (adjacent & (labels[:, None] != labels)).sum() // 2,
        "districts": {
            label: {"population": sizes[i], "dem_share": dem_votes[i] / all_votes[i],
                    "polsby_popper": polsby_popper(members), "reock": reock(members)}
            for i, (label, members) in enumerate(districts.items())},
    }


def result_of(run):
    # A grid is full of ties, which decide where GW ends, so that method is left to the cases of package fsfgw.
    methods = [method for method in METHODS if method != "gw"]
    comparisons = [compare(a, b, method, run) for method in methods for a, b in itertools.combinations(PLANS, 2)]
    return {"settings": run | {"methods": methods, "q": 2, "starts": 1}, "comparisons": comparisons}


state = {
    "Width": WIDTH, "Height": HEIGHT, "People": people, "Dem": dem, "Rep": voters - dem, "Counties": COUNTIES,
    "Features": features.T, "Groups": GROUPS, "Compared": list(PLANS.values()), "Others": list(SCORED_ONLY.values()),
    "Scores": {name: score(picture) for name, picture in (PLANS | SCORED_ONLY).items()},
    "Results": [result_of({"alpha": 0.5, "lambda": 0, "scale": "pair", "mass": "uniform"}),
                result_of({"alpha": 0.3, "lambda": 0.02, "scale": "state", "mass": "population"})],
}
print("{\n" + ",\n".join(f'"{key}":{to_json(value)}' for key, value in state.items()) + "\n}")
