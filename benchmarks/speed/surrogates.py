"""StormCal's two emulators in NumPy and Numba. Each maps [point, factor] to residuals."""

from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from speed.density import Problem, Residuals, compiled
from speed.harness import Array, load

CORRELATION_LENGTH = 5
NUGGET = 1e-9


def gaussian_process(folder: Path, problem: Problem) -> Residuals:
    """Conditions StormCal's fitted kernels on its compressed runs, and gives their mean."""
    spans = np.log(problem.bounds[1] / problem.bounds[0])
    states = [state[:-1].reshape(-1, problem.size) for state in load(folder, "kernels")]
    embeddings = [(np.vstack([np.diag(state[0]), state[1:]]) / spans).T for state in states]
    runs = [np.log(load(folder, "points")) @ embedding for embedding in embeddings]
    coefficients, basis = load(folder, "coefficients"), load(folder, "basis")

    def correlations(member: int, embedded: Array) -> Array:
        distances: Array = cdist(runs[member], embedded)
        return (1 + distances) * np.exp(-distances)

    levels, loadings = [], []
    for member, share in enumerate(load(folder, "shares")):
        nugget = load(folder, "nuggets")[0, member] * np.eye(len(coefficients))
        kernel = correlations(member, runs[member]) + nugget
        sums = np.linalg.solve(kernel, np.ones(len(kernel)))
        level = sums @ coefficients / sums.sum()
        levels.append(share * level)
        loadings.append(
            np.ascontiguousarray((share * np.linalg.solve(kernel, coefficients - level)).T)
        )
    offset = np.sum(levels, axis=0)[:, None]
    shapes = np.ascontiguousarray(basis.T)

    def residuals(factors: Array) -> Array:
        logs = np.log(factors)
        mixed = offset
        for member, embedding in enumerate(embeddings):
            mixed = mixed + loadings[member] @ correlations(member, logs @ embedding)
        out: Array = shapes @ mixed
        return out

    return residuals


@compiled
def accumulate(inputs: Array, kept: Array) -> Array:
    for i in range(1, len(inputs)):
        for k in range(len(kept)):
            inputs[i, k] += kept[k] * inputs[i - 1, k]
    return inputs


def mechanistic(folder: Path, problem: Problem, step_seconds: float) -> Residuals:
    """Conditions StormCal's fitted reservoir on the runs, for the paper's eight factors."""
    conveyance, area, lag_minutes, base = load(folder, "reservoir")[0]
    rain = load(folder, "rain")[0]
    steps = np.arange(len(rain))
    lagged = np.interp(steps - 60 * lag_minutes / step_seconds, np.r_[-1, steps], np.r_[0, rain])
    points = load(folder, "points")
    scale = 1 / (CORRELATION_LENGTH * (problem.bounds[1] - problem.bounds[0]))
    runs = points * scale

    def reservoir(factors: Array) -> tuple[Array, Array]:
        outflow = conveyance * factors[:, 1] * np.sqrt(factors[:, 2]) / factors[:, 4]
        return outflow, -outflow / (area * factors[:, 0])

    outflows, rates = reservoir(points)
    growths = np.expm1(rates * step_seconds)

    def covariance(factors: Array, rate: Array, growth: Array) -> Array:
        grown = growths[:, None] * (1 + growth) + growth
        out: Array = np.exp(-cdist(runs, factors * scale)) * grown / (rates[:, None] + rate)
        return out

    states = (load(folder, "flows").T - base) / outflows
    innovations = states - np.outer(lagged, growths / rates)
    innovations[1:] -= (1 + growths) * states[:-1]
    own = covariance(points, rates, growths) * (1 + NUGGET * np.eye(len(points)))
    weights = np.column_stack([np.linalg.solve(own, innovations.T).T, lagged])

    def residuals(factors: Array) -> Array:
        outflow, rate = reservoir(factors)
        growth = np.expm1(rate * step_seconds)
        inputs = weights @ np.vstack([covariance(factors, rate, growth), growth / rate])
        return problem.residuals(accumulate(inputs, 1 + growth) * outflow + base)

    return residuals
