"""Equinor's ES-MDA on a survey, with StormCal's prior, and localised by the network."""

import itertools
from dataclasses import dataclass

import numpy as np
from iterative_ensemble_smoother import AdaptiveESMDA, LocalizedESMDA
from scipy import stats

from prediction.model import Model
from speed.harness import Array

RUNS = 1200
# StormCal's default correlation between the zones' factors of one property.
SHARED = 0.3
READINGS_A_MEAN = 3


@dataclass(frozen=True)
class Settings:
    """`error` is a share of each meter's spread, after the flows are raised to `power`.

    `localisation` is the weight of a meter on the zones that do not drain past it, so 1 is none.
    None leaves it to the library's adaptive localisation, by correlations.
    """

    assimilations: int
    power: float
    error: float
    localisation: float | None


WIDE = itertools.product((4, 8), (0.5, 1), (0.15, 0.3, 0.6, 1.2), (0, 0.5, 1, None))
# The best of those lies in a corner, so these look beyond it.
FINE = itertools.product((8,), (0.1, 0.25, 0.5), (0.04, 0.08, 0.15), (0.5, 1))
CHOICES = list(dict.fromkeys(Settings(*choice) for choice in (*WIDE, *FINE)))


def prior_scores(model: Model, count: int, rng: np.random.Generator) -> Array:
    """Returns normal scores as [parameter, member]. A name is a property, a dot and a zone."""
    _, group = np.unique([name.split(".")[0] for name in model.names], return_inverse=True)
    common = rng.normal(size=(count, group.max() + 1))[:, group]
    own = rng.normal(size=(count, len(group)))
    return np.asarray(np.sqrt(SHARED) * common + np.sqrt(1 - SHARED) * own).T


def points(model: Model, scores: Array) -> Array:
    span = model.upper - model.lower
    mode = np.clip((1 - model.lower) / span, 0.1, 0.9)
    shares = stats.beta.ppf(stats.norm.cdf(scores.T), 1 + 4 * mode, 5 - 4 * mode)
    return np.asarray(model.lower + span * shares)


def assimilate(model: Model, drains_past: Array, settings: Settings, seed: int) -> Array:
    """Returns the last ensemble as [member, parameter]. `drains_past` is [parameter, meter]."""
    rng = np.random.default_rng(seed)
    ensemble = prior_scores(model, RUNS // settings.assimilations, rng)

    def means(values: Array) -> list[Array]:
        return [
            np.array([part.mean(-1) for part in np.array_split(meter, count, -1)])
            for meter in model.calibration.split(np.maximum(0, values) ** settings.power)
            for count in [meter.shape[-1] // READINGS_A_MEAN]
        ]

    def simulate(scores: Array) -> Array:
        """A little noise keeps the correlations of means that no parameter moves from 0 / 0."""
        simulated = np.concatenate(means(model.simulate("calibration", points(model, scores))))
        return np.asarray(simulated + rng.normal(0, 1e-6, simulated.shape))

    observed = means(model.calibration.values)
    counts = [len(meter) for meter in observed]
    variances = np.repeat([(settings.error * meter.std()) ** 2 for meter in observed], counts)
    adaptive = settings.localisation is None
    smoother = (AdaptiveESMDA if adaptive else LocalizedESMDA)(
        variances, np.concatenate(observed), settings.assimilations, rng
    )
    weights = np.repeat(np.maximum(drains_past, settings.localisation or 0), counts, 1)
    options = {"n_jobs": 1} if adaptive else {"localization_callback": lambda gain: gain * weights}
    for _ in range(settings.assimilations):
        smoother.prepare_assimilation(Y=simulate(ensemble))
        ensemble = smoother.assimilate_batch(X=ensemble, **options)
    return points(model, ensemble)
