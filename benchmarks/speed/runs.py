"""The SWMM runs that each method needs until every posterior mean is within 0.5 reference sd."""

import multiprocessing
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from speed import direct, engine, harness, surrogates
from speed.density import Problem, Residuals
from speed.harness import Array

LIMIT = 0.5
TARGET = 50
STAND_IN_CAP = 6_000
STAND_IN_BUDGETS = range(100, STAND_IN_CAP + 1, 100)
TUNING_SEEDS = range(1, 6)
# The best of many settings is partly lucky, so it is measured again on other seeds.
MEASURING_SEEDS = range(6, 21)


@dataclass(frozen=True)
class Trial:
    """A peer's setting on the stand-in: the runs until its median error is within the limit."""

    setting: str
    burn_in: float
    runs: int | None
    last_error: float

    def cost(self) -> tuple[float, float]:
        return self.runs or np.inf, self.last_error

    def row(self, seeds: int) -> list[object]:
        return [self.setting, seeds, self.burn_in, self.runs or "more", self.last_error]


def first_within(budgets: Sequence[int], errors: Array) -> int | None:
    return next((b for b, error in zip(budgets, errors, strict=True) if error <= LIMIT), None)


def shifts(reference: Array, means: Array) -> Array:
    """Returns each row's largest error of a parameter's mean, in reference deviations."""
    size = len(engine.NAMES)
    return np.asarray(np.abs((means[:, :size] - reference[:size, 0]) / reference[:size, 1]).max(1))


def on_stand_in(
    peer: str, setting: str, seeds: range, new_trace: Callable[[], direct.Trace], reference: Array
) -> list[Trial]:
    """Returns a trial of one setting for each burn-in."""
    traces = [new_trace() for _ in seeds]
    for seed, trace in zip(seeds, traces, strict=True):
        direct.PEERS[peer][setting](trace, STAND_IN_CAP, seed)
    trials = []
    for share in direct.BURN_IN_SHARES:
        errors = [shifts(reference, trace.estimates(STAND_IN_BUDGETS, share)) for trace in traces]
        medians = np.median(errors, axis=0)
        trials.append(Trial(setting, share, first_within(STAND_IN_BUDGETS, medians), medians[-1]))
    return trials


def tune(peer: str, new_trace: Callable[[], direct.Trace], reference: Array) -> Trial:
    """Returns the trial, on fresh seeds, of the setting that is first within the limit."""

    def best(setting: str, seeds: range) -> Trial:
        return min(on_stand_in(peer, setting, seeds, new_trace, reference), key=Trial.cost)

    tried = [best(setting, TUNING_SEEDS) for setting in direct.PEERS[peer]]
    chosen = best(min(tried, key=Trial.cost).setting, MEASURING_SEEDS)
    harness.table(
        [
            f"{peer} on the STAND-IN",
            "seeds",
            "burn-in",
            "runs needed",
            f"error at {STAND_IN_CAP:,}",
        ],
        [*(trial.row(len(TUNING_SEEDS)) for trial in tried), chosen.row(len(MEASURING_SEEDS))],
    )
    return chosen


def simulator(
    run_all: Callable[[list[Path]], object], model: Path, problem: Problem, first_step: int
) -> Residuals:
    folder = harness.empty_folder("runs-swmm")

    def residuals(factors: Array) -> Array:
        models = engine.write_models(model, "L8", factors, folder)
        run_all(models)
        flows = np.array([engine.flow(one) for one in models]).T
        return problem.residuals(flows[first_step : first_step + len(problem.observed)])

    return residuals


def on_swmm(peer: str, tuned: Trial, trace: direct.Trace, reference: Array, cap: int) -> int | None:
    """Returns the first budget at which one seed is within the limit, at any burn-in."""
    direct.PEERS[peer][tuned.setting](trace, cap, 1)
    errors = np.min(
        [shifts(reference, trace.estimates(trace.spent, s)) for s in direct.BURN_IN_SHARES], axis=0
    )
    print(
        f"\n{peer} ({tuned.setting}) on SWMM: after {trace.runs:,} runs its error is "
        f"{errors[-1]:.2f} sd, and the least on the way was {errors.min():.2f}."
    )
    return first_within(trace.spent, errors)


def stormcal(folder: Path, reference: Array, budgets: Sequence[int]) -> int | None:
    errors = np.array([shifts(reference, harness.load(folder, f"means_{b}")) for b in budgets])
    harness.table(
        ["StormCal's budget", "median error", "each seed's"],
        [
            [budget, np.median(row), " ".join(f"{error:.2f}" for error in row)]
            for budget, row in zip(budgets, errors, strict=True)
        ],
    )
    return first_within(budgets, np.median(errors, axis=1))


def compare(peer: str, runs: int | None, cap: int, ours: int) -> None:
    what = f"{peer} / StormCal's {ours} runs"
    if runs:
        harness.ratio(what, runs / ours, TARGET)
    else:
        print(f"{what}: more than {cap / ours:.3g}, a bound set by the cap (target {TARGET})")


def run(options: harness.Options) -> None:
    configuration = options.data("bogota/medium.toml")
    model = options.data("bogota/medium-storm.inp")
    reference = harness.read_csv(options.data("bogota/medium-reference.csv"), ["mean", "sd"])
    folder = harness.empty_folder("runs")
    figures = harness.java(
        "Budgets", configuration, folder, options.seeds, *options.budgets, store=options.store
    )
    ours = stormcal(folder, reference, options.budgets)
    if ours is None:
        print(f"MISSED: StormCal is within {LIMIT} sd at none of these budgets.")
    problem = Problem(folder)
    points = harness.load(folder, "points")
    print(
        f"\nThe stand-in for SWMM is a Gaussian process, learnt from {len(points)} of those runs."
    )
    stand_in = partial(direct.Trace, problem, surrogates.gaussian_process(folder, problem))
    with multiprocessing.get_context("fork").Pool(harness.WORKERS, engine.silence) as pool:
        run_all = partial(pool.map, engine.run_bare, chunksize=1)
        swmm = simulator(run_all, model, problem, int(figures["first_step"]))
        value = problem.log_likelihood(swmm, np.array([[*points[0], 0.1, 0.8]]))[0]
        gap = abs(value - figures["first_log_likelihood"])
        harness.require(gap < 0.5, f"the peers' log-likelihood is {gap:.2g} from StormCal's")
        for peer in direct.PEERS:
            tuned = tune(peer, stand_in, reference)
            found = on_swmm(peer, tuned, direct.Trace(problem, swmm), reference, options.cap)
            if ours:
                compare(f"{peer} on the STAND-IN", tuned.runs, STAND_IN_CAP, ours)
                compare(f"{peer} on SWMM", found, options.cap, ours)
