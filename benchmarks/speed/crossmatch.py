"""The cross-match beside NetworkX's exact matching, on the same draws and the same costs."""

import time

import networkx as nx
import numpy as np
from scipy.spatial.distance import pdist, squareform
from scipy.stats import rankdata

from speed import harness
from speed.harness import Array

COLUMNS = 10
FULL_SIZE = 1000
TIME_LIMIT_SECONDS = 40
FIRST_SIZE = 50


def pooled(size: int) -> Array:
    """Returns two correlated normal samples, of which the second is shifted a little."""
    random = np.random.default_rng(1)
    mixing = random.normal(size=(COLUMNS, COLUMNS))
    draws = random.normal(size=(2 * size, COLUMNS))
    draws[size:] += 0.2
    return draws @ mixing


def costs(rows: Array) -> Array:
    """Returns the squared Mahalanobis distances between the rows' ranks."""
    return np.asarray(squareform(pdist(rankdata(rows, axis=0), "mahalanobis") ** 2))


def run_networkx(size: int) -> tuple[float, float, int]:
    """Returns the seconds of the matching alone, its cost and its cross-matches."""
    matrix = costs(pooled(size))
    graph = nx.from_numpy_array(matrix)
    began = time.perf_counter()
    pairs = nx.min_weight_matching(graph)
    seconds = time.perf_counter() - began
    crossing = sum((i < size) != (j < size) for i, j in pairs)
    return seconds, float(sum(matrix[pair] for pair in pairs)), crossing


def run_stormcal(size: int) -> tuple[float, float, float, int]:
    """Returns the seconds of a first and of a later test, its cost and its cross-matches."""
    folder = harness.empty_folder("crossmatch")
    rows = pooled(size)
    harness.write_csv(folder / "pooled.csv", [f"x{j}" for j in range(COLUMNS)], rows)
    figures = harness.java("Matching", folder)
    partners = harness.load(folder, "partners")[0].astype(int)
    cost = costs(rows)[np.arange(2 * size), partners].sum() / 2
    return figures["seconds_0"], figures["seconds_5"], cost, int(figures["cross_matches"])


def run(options: harness.Options) -> None:
    size = FIRST_SIZE
    seconds, cost, crossing = run_networkx(size)
    # Its time grows with the cube of the size. It doubles until the last step, which aims just
    # short of the limit.
    while (growth := (0.9 * TIME_LIMIT_SECONDS / seconds) ** (1 / 3)) > 1.15 and size < FULL_SIZE:
        size = min(FULL_SIZE, 2 * size if growth > 3 else int(growth * size))
        seconds, cost, crossing = run_networkx(size)
    first, later, our_cost, our_crossing = run_stormcal(size)
    full_first, full_later, _, _ = run_stormcal(FULL_SIZE)
    harness.table(
        ["matching", "draws on each side", "seconds", "once compiled"],
        [
            ["NetworkX", size, seconds, ""],
            ["StormCal", size, first, later],
            ["StormCal", FULL_SIZE, full_first, full_later],
        ],
    )
    print(f"Costs {cost:.6f} and {our_cost:.6f}; cross-matches {crossing} and {our_crossing}.")
    harness.require(abs(cost - our_cost) < 1e-9 * cost, "the two matchings differ in cost")
    harness.require(crossing == our_crossing, "the two matchings differ in cross-matches")
    harness.ratio(f"NetworkX / StormCal, both at {size}", seconds / first, 20)
    harness.ratio(f"NetworkX at {size} / StormCal at {FULL_SIZE}", seconds / full_first, 20)
