"""Writes the example's models, and synthetic measurements made from known factors.

    pip install swmm-toolkit==0.17.0
    python examples/generate.py [--seed N] [--out FOLDER]

The factors are drawn from the priors of calibrate.toml. The measurements have white noise and a
bias that drifts, each of a size that is drawn too.
"""

import argparse
import math
import random
import shutil
import tempfile
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from swmm.toolkit import output, shared_enum, solver

import sewer

CONFIGURATION = Path(__file__).resolve().with_name("calibrate.toml")
DEFAULT_SEED = 1
PRIOR_CONCENTRATION = 4
SURVEY = (sewer.OUTLET, "P-T4", "P-T6", "P-T8", "P-B8-1", "P-T10")
# The meter's record begins once the model's initial flows have settled.
SETTLING_TIME = timedelta(minutes=30)


@dataclass(frozen=True)
class ErrorModel:
    """g(observed) = g(simulated) + Ornstein-Uhlenbeck bias + white noise, with Box-Cox's g."""

    exponent: float
    shift: float
    correlation_time: timedelta
    sigma_e: float
    sigma_b: float

    def measure(self, flows: list[float], rng: random.Random) -> list[float]:
        memory = math.exp(-sewer.REPORT_STEP / self.correlation_time)
        bias = rng.gauss(0, self.sigma_b)
        measured = []
        for flow in flows:
            error = bias + rng.gauss(0, self.sigma_e)
            powered = (max(flow, 0) + self.shift) ** self.exponent + self.exponent * error
            measured.append(max(powered, 0) ** (1 / self.exponent) - self.shift)
            bias = memory * bias + rng.gauss(0, self.sigma_b * math.sqrt(1 - memory**2))
        return measured


def draw_factor(lower: float, upper: float, rng: random.Random) -> float:
    """Draws from the default prior: a beta distribution on the bounds with its mode near 1."""
    mode = min(max((1 - lower) / (upper - lower), 0.1), 0.9)
    share = rng.betavariate(1 + PRIOR_CONCENTRATION * mode, 1 + PRIOR_CONCENTRATION * (1 - mode))
    return round(lower + share * (upper - lower), 4)


def draw_sigma_e(mean: float, sd: float, rng: random.Random) -> float:
    """Draws the noise's variance from a normal distribution cut at zero, and returns its root."""
    while (variance := rng.gauss(mean, sd)) <= 0:
        pass
    return round(math.sqrt(variance), 4)


def simulate(
    storm: sewer.Storm, factors: Mapping[str, float], link: str = sewer.OUTLET
) -> list[float]:
    """Returns SWMM's flow in a link in L/s, from one report step after the start."""
    return reported_flows(sewer.model_text(storm, factors, link), 1)[0]


def reported_flows(text: str, links: int) -> list[list[float]]:
    """Runs a model, and returns the flows in the first links that it reports."""
    with tempfile.TemporaryDirectory() as folder:
        model, report, results = (f"{folder}/run.{kind}" for kind in ("inp", "rpt", "out"))
        Path(model).write_text(text, encoding="ascii")
        solver.swmm_open(model, report, results)
        solver.swmm_start(True)
        while solver.swmm_stride(3600) > 0:
            pass
        solver.swmm_end()
        solver.swmm_close()
        handle = output.init()
        output.open(handle, results)
        last = output.get_times(handle, shared_enum.Time.NUM_PERIODS) - 1
        flow = shared_enum.LinkAttribute.FLOW_RATE
        flows = [list(output.get_link_series(handle, i, flow, 0, last)) for i in range(links)]
        output.close(handle)
        return flows


def write_lines(path: Path, lines: list[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="ascii", newline="\n")


def write_flows(path: Path, storm: sewer.Storm, columns: Mapping[str, list[float]]) -> None:
    rows = [
        [(storm.start + step * sewer.REPORT_STEP).isoformat(), *(f"{flow:.2f}" for flow in flows)]
        for step, flows in enumerate(zip(*columns.values(), strict=True), start=1)
        if SETTLING_TIME <= step * sewer.REPORT_STEP < sewer.DURATION
    ]
    write_lines(path, [",".join(row) for row in (["time", *columns], *rows)])


def generate(seed: int, folder: Path) -> None:
    configuration = tomllib.loads(CONFIGURATION.read_text(encoding="utf-8"))
    rng = random.Random(seed)
    factors = {
        parameter["name"]: draw_factor(parameter["lower"], parameter["upper"], rng)
        for parameter in configuration["parameter"]
    }
    errors = ErrorModel(
        exponent=0.35,
        shift=1.0,
        correlation_time=timedelta(minutes=20),
        sigma_e=draw_sigma_e(0.02, 0.005, rng),
        sigma_b=round(math.sqrt(rng.expovariate(1 / 0.12)), 4),
    )
    folder.mkdir(parents=True, exist_ok=True)
    storms = {"calibration": sewer.CALIBRATION_STORM, "validation": sewer.VALIDATION_STORM}
    for event, storm in storms.items():
        write_lines(folder / f"{event}.inp", sewer.model_text(storm, {}).splitlines())
        measured = errors.measure(simulate(storm, factors), rng)
        write_flows(folder / f"{event}-flow.csv", storm, {"flow_lps": measured})
    for event, storm in storms.items():
        survey = {link: errors.measure(simulate(storm, factors, link), rng) for link in SURVEY}
        write_flows(folder / f"{event}-survey.csv", storm, survey)
    write_lines(folder / "truth.csv", ["name,value", *(f"{k},{v}" for k, v in factors.items())])
    if folder.resolve() != CONFIGURATION.parent:
        shutil.copy(CONFIGURATION, folder)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seed", type=int, default=DEFAULT_SEED, help="of the truth and errors")
    parser.add_argument("--out", type=Path, default=CONFIGURATION.parent, help="folder to write")
    arguments = parser.parse_args()
    generate(arguments.seed, arguments.out)


if __name__ == "__main__":
    main()
