"""StormCal's posterior in NumPy and Numba, for a batch of points at a time.

Series are laid out as [step, point], so that the recursions over time run in SIMD across points.
"""

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numba import njit
from scipy.stats import truncnorm

from speed.harness import Array, load

# All of fastmath but its promise that nothing is infinite.
compiled = njit(fastmath={"contract", "reassoc", "arcp", "nsz", "afn"}, error_model="numpy")

BEND = 1 / 8

Residuals = Callable[[Array], Array]


@compiled
def filtered(residuals: Array, noise: Array, bias: Array, decay: float) -> Array:
    """Returns the log density of each column under an AR(1) bias and white noise."""
    steps, count = residuals.shape
    mean = np.zeros(count)
    variance = bias.copy()
    squares = np.zeros(count)
    product = np.ones(count)
    logs = np.zeros(count)
    for i in range(steps):
        row = residuals[i]
        for k in range(count):
            total = variance[k] + noise[k]
            inverse = 1 / total
            innovation = row[k] - mean[k]
            squares[k] += innovation * innovation * inverse
            product[k] *= total
            gain = variance[k] * inverse
            mean[k] = decay * (mean[k] + gain * innovation)
            variance[k] = decay * decay * gain * noise[k] + (1 - decay * decay) * bias[k]
        if i % 32 == 31 or i == steps - 1:
            for k in range(count):
                logs[k] += math.log(product[k])
                product[k] = 1
    out: Array = -0.5 * (squares + logs + steps * math.log(2 * math.pi))
    return out


@compiled
def prior_density(values: Array, bounds: Array, powers: Array, errors: Array) -> Array:
    size = bounds.shape[1]
    out = np.zeros(len(values))
    for k, point in enumerate(values):
        for j in range(size):
            share = (point[j] - bounds[0, j]) / (bounds[1, j] - bounds[0, j])
            if 0 < share < 1:
                out[k] += powers[0, j] * math.log(share) + powers[1, j] * math.log(1 - share)
            else:
                out[k] = -np.inf
        noise, bias = point[size], point[size + 1]
        z = (noise * noise - errors[0]) / errors[1]
        if noise > 0 and bias > 0:
            out[k] += math.log(noise * bias) - z * z / 2 - bias * bias / errors[2]
        else:
            out[k] = -np.inf
    return out


@compiled
def bounded(points: Array, bounds: Array, scales: Array) -> tuple[Array, Array]:
    """Returns the values that bent logits and logarithms stand for, and the log Jacobian."""
    size = bounds.shape[1]
    values = np.empty_like(points)
    volumes = np.ones(len(points))
    for k, bent in enumerate(points):
        point = values[k]
        for j in range(size + 2):
            bend = BEND * bent[j] ** 2
            point[j] = bent[j] * math.sqrt(1 + bend)
            volumes[k] *= (1 + 2 * bend) / math.sqrt(1 + bend)
        for j in range(size):
            share = 1 / (1 + math.exp(-point[j]))
            span = bounds[1, j] - bounds[0, j]
            values[k, j] = bounds[0, j] + span * share
            volumes[k] *= span * share * (1 - share)
        for j in range(2):
            values[k, size + j] = scales[j] * math.exp(point[size + j])
            volumes[k] *= values[k, size + j]
    return values, np.log(volumes)


class Problem:
    """Observations, an error model, and the default beta priors on scaling factors."""

    def __init__(self, folder: Path) -> None:
        self.bounds = load(folder, "bounds")
        self.size = self.bounds.shape[1]
        errors = load(folder, "errors")[0]
        self.power, self.shift, self.decay = errors[:3]
        self.error_priors = errors[3:]
        self.scales = np.sqrt(errors[4:])
        self.observed = self.transform(load(folder, "observed").T)
        mode = np.clip((1 - self.bounds[0]) / (self.bounds[1] - self.bounds[0]), 0.1, 0.9)
        self.powers = 4 * np.array([mode, 1 - mode])

    def transform(self, flows: Array) -> Array:
        out: Array = ((np.maximum(flows, 0) + self.shift) ** self.power - 1) / self.power
        return out

    def residuals(self, flows: Array) -> Array:
        return np.ascontiguousarray(self.observed - self.transform(flows))

    def log_prior(self, values: Array) -> Array:
        return np.asarray(prior_density(values, self.bounds, self.powers, self.error_priors))

    def log_likelihood(self, residuals: Residuals, values: Array) -> Array:
        noise, bias = values[:, -2] ** 2, values[:, -1] ** 2
        return np.asarray(filtered(residuals(values[:, :-2]), noise, bias, self.decay))

    def values(self, points: Array) -> Array:
        return np.asarray(bounded(points, self.bounds, self.scales)[0])

    def coordinates(self, values: Array) -> Array:
        """The inverse of values."""
        factors = values[:, :-2]
        logits = np.log((factors - self.bounds[0]) / (self.bounds[1] - factors))
        straight = np.hstack([logits, np.log(values[:, -2:] / self.scales)])
        bent: Array = straight * np.sqrt(2 / (1 + np.sqrt(1 + 4 * BEND * straight**2)))
        return bent

    def unbounded(self, residuals: Residuals) -> Callable[[Array], Array]:
        """Returns the log-posterior in the coordinates of StormCal's sampler."""

        def log_posterior(points: Array) -> Array:
            values, jacobian = bounded(points, self.bounds, self.scales)
            out: Array = jacobian + self.log_prior(values) + self.log_likelihood(residuals, values)
            out[np.isnan(out)] = -np.inf
            return out

        return log_posterior

    def draw_prior(self, random: np.random.Generator, count: int) -> Array:
        shares = random.beta(1 + self.powers[0], 1 + self.powers[1], (count, self.size))
        mean, sd, bias_mean = self.error_priors
        noise = truncnorm.rvs(-mean / sd, np.inf, mean, sd, count, random_state=random)
        sigmas = np.sqrt([noise, random.exponential(bias_mean, count)]).T
        return np.hstack([self.bounds[0] + shares * (self.bounds[1] - self.bounds[0]), sigmas])
