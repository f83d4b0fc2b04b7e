"""Runs one speed benchmark, or all of them."""

import argparse
import importlib
import sys

from speed import harness

BENCHMARKS = {
    "emulator": "conditioning, prediction and one log-posterior, against the paper and NumPy",
    "sampler": "effective samples a CPU-second, against emcee",
    "throughput": "SWMM runs a second, against the bare engine and pyswmm",
    "calibration": "a whole calibration, against its SWMM runs alone",
    "crossmatch": "the cross-match, against NetworkX",
    "scale": "time and memory at ten times the size, and with 40 meters",
    "runs": "SWMM runs to an accurate posterior, against SPOTPY's DREAM and emcee",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="benchmarks/run",
        description="Measures StormCal beside its peers. Nothing else should be running.",
        epilog="\n".join(f"  {name:12} {what}" for name, what in BENCHMARKS.items())
        + f"\n  {'accuracy':12} the accuracy experiment, which has arguments of its own"
        + f"\n  {'prediction':12} how well a calibrated model predicts, likewise"
        + f"\n  {'city':12} writes a synthetic flow survey, likewise",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: every speed benchmark")
    harness.add_places(parser)
    parser.add_argument(
        "--cap",
        type=int,
        metavar="N",
        help="runs: the most SWMM runs of a peer's chain (50 times what StormCal needs)",
    )
    parser.add_argument(
        "--budgets",
        type=int,
        nargs="+",
        default=[32, 48, 64, 80, 96, 128],
        metavar="N",
        help="runs: the budgets that StormCal tries (32 48 64 80 96 128)",
    )
    parser.add_argument(
        "--seeds", type=int, default=5, metavar="N", help="runs: StormCal's seeds (5)"
    )
    given = parser.parse_args()
    for name in given.names:
        if name not in BENCHMARKS:
            parser.error(f"there is no benchmark {name}. Choose from {', '.join(BENCHMARKS)}.")
    if given.seeds < 1 or (given.cap is not None and given.cap < 1):
        parser.error("--cap must be at least 1, and so must --seeds.")
    options = harness.Options(
        given.catchments.resolve(),
        given.store.resolve(),
        given.cap,
        tuple(sorted(given.budgets)),
        given.seeds,
    )
    print(harness.machine())
    failed = False
    for name in given.names or BENCHMARKS:
        print(f"\n== {name}: {BENCHMARKS[name]}")
        try:
            importlib.import_module(f"speed.{name}").run(options)
        except harness.MissingData as missing:
            print(missing)
        except harness.Failure as failure:
            print(f"FAILED: {failure}")
            failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main()
