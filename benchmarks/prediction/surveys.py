"""Whole flow surveys: StormCal's time beside SWMM's, and its skill on the city beside ES-MDA."""

import shutil
import time
from collections import defaultdict
from dataclasses import astuple
from pathlib import Path

import numpy as np

from city import network, survey
from prediction import model, peers, product, scores, smoother
from prediction.model import Model
from prediction.scores import Skill
from speed import engine, harness
from speed.harness import Array

CHECK_RUNS = 34
# The peer's settings are chosen on truths of their own.
TUNING_TRUTHS = (101, 102, 103)
STAND_IN_RUNS = 300
WIDENINGS = (1, 1.5, 2, 3)
SKILL = ["Nash-Sutcliffe", "inside", "high flows inside", "interval score"]


def timed(configuration: Path) -> tuple[product.Result, float, float]:
    """Returns a calibration from an empty store, its wall seconds, and those of its SWMM runs."""
    folder = harness.empty_folder("survey")
    command = [harness.ROOT / "stormcal", "calibrate", configuration, "--workers", harness.WORKERS]
    began = time.perf_counter()
    harness.execute(
        [*command, "--out", folder / "out", "--store", folder / "store"], JAVA_OPTS="-Xmx2g"
    )
    wall = time.perf_counter() - began
    fitted = float(harness.read_csv(folder / "out" / "runs.csv", ["seconds"]).sum())
    # The runs table does not list the validation's runs, so as many are timed in the bare engine.
    copies = [folder / f"validation-{run}.inp" for run in range(CHECK_RUNS)]
    for copy in copies:
        shutil.copy(configuration.with_name("validation.inp"), copy)
    alone = fitted / harness.WORKERS + engine.time_pool(engine.run_bare, copies)
    return product.Result(folder / "out"), wall, alone


def city(truth: int) -> tuple[Path, survey.Factors]:
    folder = harness.empty_folder("city")
    return folder / "calibrate.toml", survey.write(folder, truth)


def drains_past(served: Model) -> Array:
    """Says for each parameter and meter whether the parameter's zone drains past the meter."""
    below = {
        manhole.meter: manhole.below.meter if manhole.below else ""
        for manhole in network.layout(1)
        if manhole.pipe == manhole.meter
    }
    passed = np.zeros((len(served.names), len(below)))
    for row, name in enumerate(served.names):
        zone = name.split(".")[1]
        while zone:
            passed[row, list(below).index(zone)] = 1
            zone = below[zone]
    return passed


def tune(options: harness.Options) -> tuple[smoother.Settings, float]:
    """Returns the peer's best settings and the best widening of its band, on an emulator."""
    trials: dict[tuple[smoother.Settings, float], list[Skill]] = defaultdict(list)
    for truth in TUNING_TRUTHS:
        with model.serve(city(truth)[0], options.store) as served:
            members = smoother.prior_scores(served, STAND_IN_RUNS, np.random.default_rng(1))
            served.stand_in(smoother.points(served, members))
            for settings in smoother.CHOICES:
                point = smoother.assimilate(served, drains_past(served), settings, 1).mean(0)
                for widening in WIDENINGS:
                    trials[settings, widening].append(peers.skill(served, point, widening))
    means = {choice: scores.over_meters(skills) for choice, skills in trials.items()}
    ranked = sorted(means, key=lambda one: (-means[one].nse, means[one].interval_score))
    harness.table(["ES-MDA", *SKILL], [[str(one), *astuple(means[one])] for one in ranked[:20]])
    return ranked[0]


def of_peer(
    served: Model, factors: survey.Factors, settings: smoother.Settings, widening: float
) -> tuple[Skill, float]:
    """Returns ES-MDA's skill, and the share of the true factors inside its 95% intervals."""
    ensemble = smoother.assimilate(served, drains_past(served), settings, 1)
    low, high = np.quantile(ensemble, [0.025, 0.975], axis=0)
    truth = np.array([factors[name] for name in served.names])
    share = float(np.mean((low < truth) & (truth < high)))
    return peers.skill(served, ensemble.mean(0), widening), share


def inside(result: product.Result, factors: survey.Factors) -> float:
    rows = [row for row in result.rows("summary") if row["name"] in factors]
    harness.require(len(rows) == len(factors), "StormCal's zones are not the city's")
    low, high = harness.numbers(rows, ["q025", "q975"]).T
    truth = np.array([factors[row["name"]] for row in rows])
    return float(np.mean((low < truth) & (truth < high)))


def run(options: harness.Options) -> None:
    # This builds the command line if need be, which is not timed.
    harness.execute([harness.ROOT / "stormcal", "--version"])
    settings, widening = tune(options)
    rows = []
    for truth in range(1, options.seeds + 1):
        configuration, factors = city(truth)
        result, wall, alone = timed(configuration)
        print(f"City {truth}: {wall:.0f} s, SWMM alone {alone:.0f} s.", result.warnings())
        harness.ratio("Calibration / SWMM alone", wall / alone, 1.5, at_most=True)
        rows.append([f"{truth}: StormCal", *astuple(result.skill()), inside(result, factors)])
        with model.serve(configuration, options.store) as served:
            skill, share = of_peer(served, factors, settings, widening)
        rows.append([f"{truth}: ES-MDA", *astuple(skill), share])
    harness.table(["truth", *SKILL, "true factors inside"], rows)
    result, wall, alone = timed(options.data("network/calibrate.toml"))
    print(f"Network: {wall:.0f} s, SWMM alone {alone:.0f} s.", result.skill(), result.warnings())
    harness.ratio("Calibration / SWMM alone", wall / alone, 2.5, at_most=True)
