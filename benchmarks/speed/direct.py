"""emcee and SPOTPY's DREAM on a simulator itself, with a count of the runs that they spend."""

import contextlib
import io
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import emcee
import numpy as np
import spotpy

from speed.density import Problem, Residuals
from speed.harness import Array

BURN_IN_SHARES = (0.25, 0.5, 0.75)


@dataclass
class Trace:
    """A sampler's generations of walkers, and the runs that it had spent at the end of each."""

    problem: Problem
    residuals: Residuals
    runs: int = 0
    spent: list[int] = field(default_factory=list)
    means: list[Array] = field(default_factory=list)

    def log_posterior(self, values: Array) -> Array:
        """A proposal outside the bounds costs no run."""
        out = self.problem.log_prior(values)
        inside = np.isfinite(out)
        if inside.any():
            self.runs += int(inside.sum())
            out[inside] += self.problem.log_likelihood(self.residuals, values[inside])
        return out

    def record(self, walkers: Array) -> None:
        self.spent.append(self.runs)
        self.means.append(walkers.mean(axis=0)[:-2])

    def estimates(self, budgets: Sequence[int], burn_in: float) -> Array:
        """Returns the posterior means, had the sampler stopped at each budget."""
        means = np.array(self.means)
        ends = np.maximum(1, np.searchsorted(self.spent, budgets, side="right"))
        return np.array([means[int(burn_in * end) : end].mean(axis=0) for end in ends])


Peer = Callable[[Trace, int, int], None]


def run_emcee(move: Callable[..., object], walkers: int, trace: Trace, cap: int, seed: int) -> None:
    start = trace.problem.draw_prior(np.random.default_rng(seed), walkers)
    sampler = emcee.EnsembleSampler(
        *start.shape, trace.log_posterior, moves=move(live_dangerously=True), vectorize=True
    )
    state = emcee.State(start, random_state=np.random.RandomState(seed).get_state())
    for step in sampler.sample(state, iterations=None, store=False):
        trace.record(step.coords)
        if trace.runs >= cap:
            return


class Setup:
    """The posterior in SPOTPY's terms. The simulation is the log-posterior itself."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        mean, sd, bias_mean = trace.problem.error_priors
        highest = np.sqrt([mean + 6 * sd, 12 * bias_mean])
        self.parameters = [
            spotpy.parameter.Uniform(f"p{j}", low, high, minbound=low, maxbound=high)
            for j, (low, high) in enumerate([*trace.problem.bounds.T, *((0, h) for h in highest)])
        ]

    def simulation(self, values: Sequence[float]) -> list[float]:
        return [float(self.trace.log_posterior(np.array([list(values)]))[0])]

    def evaluation(self) -> list[float]:
        return [0.0]

    def objectivefunction(
        self, simulation: list[float], evaluation: list[float], params: object = None
    ) -> float:
        return simulation[0]


def run_dream(chains: int, pairs: int, trace: Trace, cap: int, seed: int) -> None:
    dream = spotpy.algorithms.dream(Setup(trace), dbformat="noData", random_state=seed)
    random.seed(seed)

    def end_generation(history: Array) -> Array:
        """Takes the place of DREAM's R-hat, which is slow and could only stop it early."""
        trace.record(history[np.arange(chains), np.array(dream.nChainruns) - 1])
        return np.array([np.inf])

    # Like emcee, it starts from the prior, which suits it better than a grid over the bounds.
    dream.get_regular_startingpoint = partial(trace.problem.draw_prior, np.random.default_rng(seed))
    dream.get_r_hat = end_generation
    with contextlib.redirect_stdout(io.StringIO()), np.errstate(over="ignore", divide="ignore"):
        # Option 2 is Metropolis's test on a log density.
        dream.sample(cap, nChains=chains, delta=pairs, acceptance_test_option=2)


def slow_evolution(**settings: bool) -> object:
    return emcee.moves.DEMove(gamma0=0.3, **settings)


PEERS: dict[str, dict[str, Peer]] = {
    "DREAM": {
        f"{chains} chains, delta {pairs}": partial(run_dream, chains, pairs)
        for chains, pairs in ((3, 1), (5, 1), (7, 3), (12, 3), (20, 3))
    },
    "emcee": {
        f"{name}, {walkers} walkers": partial(run_emcee, move, walkers)
        for name, move in (
            ("stretch", emcee.moves.StretchMove),
            ("DE", emcee.moves.DEMove),
            ("DE, gamma 0.3", slow_evolution),
        )
        for walkers in (14, 20, 32)
    },
}
