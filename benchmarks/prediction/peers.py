"""What a modeller would use instead: SPOTPY's DDS and Equinor's ES-MDA, with empirical bands."""

import contextlib
import io

import numpy as np
import spotpy
from iterative_ensemble_smoother import ESMDA

from prediction import scores
from prediction.model import Model
from prediction.scores import Skill
from speed.harness import Array

# As many as StormCal's 128 and the 34 of its check.
RUNS = 162
ASSIMILATIONS = 4
# ES-MDA sees each meter as at most so many means, each with an error of this share of their spread.
MOST_MEANS = 200
ERROR_SHARE = 0.3
BAND_CLASSES = 5


def mean_nse(observed: list[Array], simulated: list[Array]) -> float:
    return float(np.mean(list(map(scores.nash_sutcliffe, observed, simulated))))


class _DdsSetup:
    """The methods that SPOTPY asks of a problem."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.best: tuple[float, Array] = (-np.inf, np.clip(1.0, model.lower, model.upper))
        self._parameters = [
            spotpy.parameter.Uniform(name, low, high, minbound=low, maxbound=high)
            for name, low, high in zip(model.names, model.lower, model.upper, strict=True)
        ]

    def parameters(self) -> object:
        return spotpy.parameter.generate(self._parameters)

    def simulation(self, vector: list[float]) -> list[float]:
        point = np.array(list(vector))
        readings = self._model.calibration
        simulated = self._model.simulate("calibration", point[None])[0]
        nse = mean_nse(readings.split(readings.values), readings.split(simulated))
        self.best = max(self.best, (nse, point), key=lambda pair: pair[0])
        return [nse]

    def evaluation(self) -> list[float]:
        return [1.0]

    def objectivefunction(self, simulation: list[float], evaluation: list[float]) -> float:
        return simulation[0]


def dds(model: Model, seed: int) -> Array:
    """Maximises the meters' mean Nash-Sutcliffe efficiency, from the model as it stands."""
    setup = _DdsSetup(model)
    with contextlib.redirect_stdout(io.StringIO()):
        sampler = spotpy.algorithms.dds(setup, dbformat="ram", save_sim=False, random_state=seed)
        sampler.sample(RUNS, x_initial=setup.best[1])
    return setup.best[1]


def es_mda(model: Model, seed: int) -> Array:
    """Returns the last ensemble's mean. It moves in logits, from StormCal's default prior."""
    rng = np.random.default_rng(seed)
    span = model.upper - model.lower
    mode = np.clip((1 - model.lower) / span, 0.1, 0.9)
    shares = rng.beta(1 + 4 * mode, 5 - 4 * mode, (RUNS // ASSIMILATIONS, len(span)))
    ensemble = np.log(shares / (1 - shares)).T

    def points(logits: Array) -> Array:
        return np.asarray(model.lower + span / (1 + np.exp(-logits.T)))

    def means(values: Array) -> list[Array]:
        return [
            np.array([part.mean(-1) for part in np.array_split(meter, count, -1)])
            for meter in model.calibration.split(values)
            for count in [min(MOST_MEANS, meter.shape[-1])]
        ]

    observed = means(model.calibration.values)
    variances = [np.full(len(meter), (ERROR_SHARE * meter.std()) ** 2) for meter in observed]
    smoother = ESMDA(np.concatenate(variances), np.concatenate(observed), ASSIMILATIONS, rng)
    for _ in range(ASSIMILATIONS):
        simulated = model.simulate("calibration", points(ensemble))
        smoother.prepare_assimilation(Y=np.concatenate(means(simulated)))
        ensemble = smoother.assimilate_batch(X=ensemble)
    return np.asarray(points(ensemble).mean(0))


def _band(observed: Array, fitted: Array, predicted: Array, widening: float) -> tuple[Array, Array]:
    """Takes the quantiles of the calibration's residuals of square roots, by simulated value."""
    observed, fitted, predicted = (np.sqrt(np.maximum(0, y)) for y in (observed, fitted, predicted))
    edges = np.unique(np.quantile(fitted, np.arange(1, BAND_CLASSES) / BAND_CLASSES))
    edges = edges[edges < fitted.max()]
    classes = np.searchsorted(edges, fitted)
    limits = widening * np.array(
        [
            np.quantile((observed - fitted)[classes == k], [0.025, 0.975])
            for k in range(len(edges) + 1)
        ]
    )
    lower, upper = np.maximum(0, predicted + limits[np.searchsorted(edges, predicted)].T) ** 2
    return lower, upper


def skill(model: Model, point: Array, widening: float = 1) -> Skill:
    """Scores one set of parameters on the validation events. `widening` multiplies the band."""
    calibration, validation = model.calibration, model.validation
    meters = zip(
        calibration.split(calibration.values),
        calibration.split(model.simulate("calibration", point[None])[0]),
        validation.split(validation.values),
        validation.split(model.simulate("validation", point[None])[0]),
        strict=True,
    )
    return scores.over_meters(
        [
            scores.of_meter(later, predicted, *_band(observed, fitted, predicted, widening))
            for observed, fitted, later, predicted in meters
        ]
    )
