"""Runs one of the benchmarks of prediction."""

import argparse
import importlib
import sys

from speed import harness

BENCHMARKS = {
    "skill": "validation skill on five cases, against SPOTPY's DDS and ES-MDA",
    "swapped": "the same on four of them, with calibration and validation swapped",
    "truths": "synthetic truths with errors in the rain, the timing and the meter",
    "faults": "how often the verdict passes a calibration with a known fault",
    "surveys": "a synthetic city of 20 meters: time against SWMM's, and skill against ES-MDA",
    "risks": "how often a scenario's ranges hold the true flood volumes and peaks",
    "risk_cost": "a scenario of Norfolk in 512 MB: time against the bare engine's",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="benchmarks/run prediction",
        epilog="\n".join(f"  {name:9} {what}" for name, what in BENCHMARKS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("name", choices=BENCHMARKS)
    harness.add_places(parser)
    parser.add_argument(
        "--budgets", type=int, nargs="+", default=[128], metavar="N", help="skill: budgets (128)"
    )
    parser.add_argument("--seeds", type=int, default=3, metavar="N", help="seeds or cities (3)")
    given = parser.parse_args()
    if given.seeds < 1:
        parser.error("--seeds must be at least 1.")
    options = harness.Options(
        given.catchments.resolve(),
        given.store.resolve(),
        None,
        tuple(sorted(given.budgets)),
        given.seeds,
    )
    try:
        importlib.import_module(f"prediction.{given.name}").run(options)
    except (harness.MissingData, harness.Failure) as fault:
        sys.exit(str(fault))


if __name__ == "__main__":
    main()
