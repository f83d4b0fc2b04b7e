"""Effective samples a CPU-second of StormCal's sampler and of emcee, on one posterior."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import emcee
import numpy as np
from arviz_stats.base import array_stats
from emcee import moves

from speed import harness, paper_case
from speed.density import Problem
from speed.harness import Array

DRAWS = 16_000
# These count for about as many as emcee draws in FINAL_SECONDS, so warm-up weighs alike on both.
EQUAL_DRAWS = 64_000
SEEDS = 5
PILOT_SECONDS = 3
FINAL_SECONDS = 15
PILOT_WALKERS = 256
OTHER_WALKERS = (64, 128, 512, 1024)
# Far less than emcee's autocorrelation time, so that it loses nothing.
THINNING = 2
BURN_IN_SHARES = (0.1, 0.2, 0.35, 0.5)
# Two samples of one posterior differ by more standard errors than this once in about 1,000 runs.
MOST_ERRORS = 4.0

MOVES: dict[str, Callable[[], object]] = {
    "stretch": moves.StretchMove,
    "DE": moves.DEMove,
    "DE and snooker": lambda: [(moves.DEMove(), 0.8), (moves.DESnookerMove(), 0.2)],
    "KDE": moves.KDEMove,
    "DE and KDE": lambda: [(moves.DEMove(), 0.5), (moves.KDEMove(), 0.5)],
}


@dataclass(frozen=True)
class Chains:
    """Draws as [walker, step, unknown], and the CPU time that they took."""

    draws: Array
    seconds: float

    def size(self) -> float:
        """Returns ArviZ's bulk effective sample size of the worst unknown."""
        return float(array_stats.ess(self.draws, chain_axis=0, draw_axis=1, method="bulk").min())

    def rate(self) -> float:
        return self.size() / self.seconds

    def row(self, name: str) -> list[object]:
        return [name, self.size(), self.seconds, self.rate()]

    def moments(self) -> tuple[Array, Array]:
        """Returns the means and deviations, and their standard errors."""
        errors = [
            array_stats.mcse(self.draws, chain_axis=0, draw_axis=1, method=method)
            for method in ("mean", "sd")
        ]
        return np.array([self.draws.mean((0, 1)), self.draws.std((0, 1))]), np.array(errors)


def run_emcee(
    density: Callable[[Array], Array], problem: Problem, move: str, start: Array, seconds: float
) -> Chains:
    sampler = emcee.EnsembleSampler(*start.shape, density, moves=MOVES[move](), vectorize=True)
    state = emcee.State(problem.coordinates(start))
    state.random_state = np.random.RandomState(1).get_state()
    kept = []
    began = time.process_time()
    for step in sampler.sample(state, iterations=None, thin_by=THINNING, store=False):
        kept.append(step.coords.copy())
        if time.process_time() - began > seconds:
            break
    spent = time.process_time() - began
    return Chains(np.stack([problem.values(step) for step in kept], axis=1), spent)


def run_stormcal(folder: Path, count: int) -> tuple[Chains, Chains]:
    """Returns the median seed's chains, timed after warm-up and from the prior."""
    figures = harness.java("Sampling", folder, count, SEEDS)
    settled, whole = [], []
    for seed in range(1, SEEDS + 1):
        draws = harness.load(folder, f"draws_{seed}")
        by_step = draws.reshape(
            int(figures["ensembles"]), -1, int(figures["walkers"]), len(draws.T)
        )
        by_walker = np.concatenate(by_step.swapaxes(1, 2))
        settled.append(Chains(by_walker, figures[f"last_round_seconds_{seed}"]))
        whole.append(Chains(by_walker, figures[f"whole_seconds_{seed}"]))
    harness.table(
        [f"StormCal's seed, {count:,} draws", "after warm-up", "from the prior"],
        [[seed + 1, settled[seed].rate(), whole[seed].rate()] for seed in range(SEEDS)],
    )
    return sorted(settled, key=Chains.rate)[SEEDS // 2], sorted(whole, key=Chains.rate)[SEEDS // 2]


def run(options: harness.Options) -> None:
    folder = paper_case.prepare(options)
    problem = Problem(folder)
    density = paper_case.log_posterior(folder, "gp")
    ours, ours_whole = run_stormcal(folder, DRAWS)
    longer, longer_whole = run_stormcal(folder, EQUAL_DRAWS)
    draws = np.concatenate(ours.draws)

    random = np.random.default_rng(1)
    settled = random.permutation(np.unique(draws, axis=0))

    def pilot(move: str, size: int) -> float:
        return run_emcee(density, problem, move, settled[:size], PILOT_SECONDS).rate()

    pilots = {(move, PILOT_WALKERS): pilot(move, PILOT_WALKERS) for move in MOVES}
    move, _ = max(pilots, key=pilots.__getitem__)
    pilots |= {(move, size): pilot(move, size) for size in OTHER_WALKERS}
    move, size = max(pilots, key=pilots.__getitem__)
    harness.table(["emcee's move", "walkers", "pilot's rate"], [[*k, v] for k, v in pilots.items()])

    theirs = run_emcee(density, problem, move, settled[:size], FINAL_SECONDS)
    cold = run_emcee(density, problem, move, problem.draw_prior(random, size), FINAL_SECONDS)
    steps = cold.draws.shape[1]
    theirs_whole = max(
        (Chains(cold.draws[:, int(share * steps) :], cold.seconds) for share in BURN_IN_SHARES),
        key=Chains.rate,
    )
    harness.table(
        ["sampler", "effective size", "CPU s", "a CPU-second"],
        [
            ours.row(f"StormCal, {DRAWS:,} draws, after warm-up"),
            longer.row(f"StormCal, {EQUAL_DRAWS:,} draws, after warm-up"),
            theirs.row(f"emcee ({move}, {size} walkers), after warm-up"),
            ours_whole.row(f"StormCal, {DRAWS:,} draws, from the prior"),
            longer_whole.row(f"StormCal, {EQUAL_DRAWS:,} draws, from the prior"),
            theirs_whole.row("emcee, from the prior, at its best burn-in"),
        ],
    )
    (first, first_errors), (second, second_errors) = ours.moments(), theirs.moments()
    gap = np.abs(first - second)
    errors = np.max(gap / np.hypot(first_errors, second_errors))
    print(
        f"Means and deviations differ by at most {np.max(gap / first[1]):.3f} sd, "
        f"and by {errors:.1f} standard errors."
    )
    harness.require(errors < MOST_ERRORS, "the two posteriors differ")
    for count, last, whole in ((DRAWS, ours, ours_whole), (EQUAL_DRAWS, longer, longer_whole)):
        what = f"StormCal with {count:,} draws / emcee"
        harness.ratio(f"{what}, after warm-up", last.rate() / theirs.rate(), 10)
        harness.ratio(f"{what}, from the prior", whole.rate() / theirs_whole.rate(), 10)
