"""Writes a synthetic survey of the city into a folder."""

import argparse
from pathlib import Path

from city import survey


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="benchmarks/run city",
        description=survey.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1, help="of the truth and the errors (1)")
    parser.add_argument("--layout", type=int, default=1, help="the seed of the sewer (1)")
    parser.add_argument(
        "--fault",
        nargs=2,
        action="append",
        default=[],
        metavar=("METER", "FACTOR"),
        help="multiplies a meter's readings, such as M07 1.4",
    )
    given = parser.parse_args()
    faults = {meter: float(gain) for meter, gain in given.fault}
    survey.write(given.folder, given.seed, given.layout, faults)


if __name__ == "__main__":
    main()
