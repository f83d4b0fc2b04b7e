"""The SWMM runs that each method needs until every posterior mean is within 0.5 reference sd."""

import multiprocessing
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from multiprocessing.pool import Pool, ThreadPool
from pathlib import Path

import numpy as np

from speed import direct, engine, harness, surrogates
from speed.density import Problem
from speed.harness import Array
from speed.stored import StoredModel

LIMIT = 0.5
TARGET = 50
GRAIN = 100
STAND_IN_CAP = 6_000
STAND_IN_SEEDS = range(1, 11)
SWMM_SEEDS = range(11, 14)


@dataclass(frozen=True)
class Trial:
    """A peer's errors as [seed, budget], with one burn-in."""

    burn_in: float
    budgets: Sequence[int]
    errors: Array

    def runs(self) -> int | None:
        return first_within(self.budgets, np.median(self.errors, axis=0))

    def last_error(self) -> float:
        return float(np.median(self.errors[:, -1]))

    def cost(self) -> tuple[float, float]:
        return self.runs() or np.inf, self.last_error()


def first_within(budgets: Sequence[int], errors: Array) -> int | None:
    return next((b for b, error in zip(budgets, errors, strict=True) if error <= LIMIT), None)


def shifts(reference: Array, means: Array) -> Array:
    """Returns each row's largest error of a parameter's mean, in reference deviations."""
    size = len(engine.NAMES)
    return np.asarray(np.abs((means[:, :size] - reference[:size, 0]) / reference[:size, 1]).max(1))


def follow(peer: direct.Peer, new_trace: Callable[[], direct.Trace], cap: int, seed: int) -> Array:
    """Returns one chain's posterior means, as [burn-in, budget, parameter]."""
    trace = new_trace()
    peer(trace, cap, seed)
    return np.array([trace.estimates(grid(cap), share) for share in direct.BURN_IN_SHARES])


def grid(cap: int) -> list[int]:
    return [*range(GRAIN, cap, GRAIN), cap]


def at_best_burn_in(chains: Sequence[Array], cap: int, reference: Array) -> Trial:
    trials = [
        Trial(share, grid(cap), np.array([shifts(reference, means[b]) for means in chains]))
        for b, share in enumerate(direct.BURN_IN_SHARES)
    ]
    return min(trials, key=Trial.cost)


def try_setting(folder: Path, reference: Array, peer: str, setting: str) -> Trial:
    problem = Problem(folder)
    new_trace = partial(direct.Trace, problem, surrogates.gaussian_process(folder, problem))
    run_peer = direct.PEERS[peer][setting]
    chains = [follow(run_peer, new_trace, STAND_IN_CAP, seed) for seed in STAND_IN_SEEDS]
    return at_best_burn_in(chains, STAND_IN_CAP, reference)


def on_stand_in(folder: Path, reference: Array) -> list[tuple[str, str]]:
    """Returns each peer with its best setting. SWMM is too slow to try them all."""
    settings = [(peer, setting) for peer, own in direct.PEERS.items() for setting in own]
    with multiprocessing.get_context("fork").Pool(harness.WORKERS) as pool:
        found = pool.starmap(partial(try_setting, folder, reference), settings, 1)
    trials = dict(zip(settings, found, strict=True))
    count = len(harness.load(folder, "points"))
    print(f"\nThe stand-in for SWMM is a Gaussian process, learnt from {count} of those runs.")
    harness.table(
        ["on the STAND-IN", "runs needed", f"error at {STAND_IN_CAP:,}"],
        [[", ".join(key), one.runs() or "more", one.last_error()] for key, one in trials.items()],
    )
    ranked = sorted(settings, key=lambda key: trials[key].cost())
    return [next(key for key in ranked if key[0] == peer) for peer in direct.PEERS]


@dataclass(frozen=True)
class Simulator:
    """The posterior with SWMM itself."""

    problem: Problem
    model: StoredModel
    first_step: int

    def residuals(self, factors: Array) -> Array:
        flows = self.model.flows(factors)[self.first_step :]
        return self.problem.residuals(flows[: len(self.problem.observed)])

    def trace(self) -> direct.Trace:
        return direct.Trace(self.problem, self.residuals)


def on_swmm(
    pool: Pool, simulator: Simulator, reference: Array, most: int, peer: str, setting: str
) -> Trial:
    """Lengthens the seeds' chains together, until their median error is within the limit."""
    run_peer = direct.PEERS[peer][setting]
    majority = len(SWMM_SEEDS) // 2 + 1
    for cap in [*range(3 * GRAIN, most, 3 * GRAIN), most]:
        one_chain = partial(follow, run_peer, simulator.trace, cap)
        chains = pool.map(one_chain, SWMM_SEEDS[:majority], 1)
        # While a majority has never been within the limit, the other seeds cannot put the median
        # there.
        if min(shifts(reference, np.concatenate(means)).min() for means in chains) <= LIMIT:
            chains += pool.map(one_chain, SWMM_SEEDS[majority:], 1)
        trial = at_best_burn_in(chains, cap, reference)
        print(f"{peer} on SWMM: {trial.last_error():.2f} sd off after {cap:,} runs")
        if trial.runs():
            break
    return trial


def report_peer(peer: str, setting: str, trial: Trial) -> None:
    every = max(1, len(trial.budgets) // 8)
    report(
        f"{peer} ({setting}) on SWMM, burn-in {trial.burn_in:.0%}",
        trial.budgets[::-every][::-1],
        trial.errors.T[::-every][::-1],
    )


def report(title: str, budgets: Sequence[int], errors: Array) -> None:
    harness.table(
        [title, "median error", "each seed's"],
        [
            [budget, np.median(row), " ".join(f"{error:.2f}" for error in row)]
            for budget, row in zip(budgets, errors, strict=True)
        ],
    )


def stormcal(folder: Path, reference: Array, budgets: Sequence[int]) -> int | None:
    errors = np.array([shifts(reference, harness.load(folder, f"means_{b}")) for b in budgets])
    report("StormCal's budget", budgets, errors)
    return first_within(budgets, np.median(errors, axis=1))


def compare(peer: str, runs: int | None, cap: int, ours: int) -> None:
    if runs:
        harness.ratio(f"{peer}'s {runs:,} runs / StormCal's {ours}", runs / ours, TARGET)
    else:
        print(
            f"{peer}'s runs / StormCal's {ours}: more than {cap / ours:.3g}, a bound set by the "
            f"cap of {cap:,} (target {TARGET})"
        )


def run(options: harness.Options) -> None:
    configuration = options.data("bogota/medium.toml")
    model = StoredModel(options.data("bogota/medium-storm.inp"), "L8", options.store)
    reference = harness.read_csv(options.data("bogota/medium-reference.csv"), ["mean", "sd"])
    folder = harness.empty_folder("runs")
    figures = harness.java(
        "Budgets", configuration, folder, options.seeds, *options.budgets, store=options.store
    )
    ours = stormcal(folder, reference, options.budgets)
    if ours is None:
        print(f"MISSED: StormCal is within {LIMIT} sd at none of these budgets.")
    best = on_stand_in(folder, reference)
    simulator = Simulator(Problem(folder), model, int(figures["first_step"]))
    first = np.array([[*harness.load(folder, "points")[0], 0.1, 0.8]])
    cap = options.cap or TARGET * (ours or max(options.budgets))
    with multiprocessing.get_context("fork").Pool(harness.WORKERS, engine.silence) as pool:
        value = pool.apply(simulator.problem.log_likelihood, (simulator.residuals, first))[0]
        gap = abs(value - figures["first_log_likelihood"])
        harness.require(gap < 0.5, f"the peers' log-likelihood is {gap:.2g} from StormCal's")
        print()
        with ThreadPool(len(best)) as drivers:
            trials = drivers.starmap(partial(on_swmm, pool, simulator, reference, cap), best)
    for (peer, setting), trial in zip(best, trials, strict=True):
        report_peer(peer, setting, trial)
        if ours:
            compare(peer, trial.runs(), cap, ours)
