"""Writes the tutorial's files: a logger's export of both storms, a design storm and a planned tank.

python examples/tutorial.py
"""

import csv
import re
from datetime import datetime
from pathlib import Path

import generate
import sewer

FOLDER = Path(__file__).resolve().parent
DESIGN_STORM = sewer.Storm(datetime(2030, 7, 1, 15), ((40, 18, 12.0), (60, 6, 21.0)))
TANK_NODE = "T8"
TANK_AREA_M2 = 400
# The sensor is fouled for these readings of the first storm.
FOULED = range(100, 104)


def logger_lines() -> list[str]:
    """Returns the example's readings as a logger with European settings would export them."""
    lines = [
        "Synthetic flow logger export",
        "Site: works inlet",
        "",
        "Date;Time;Flow (m3/h);Quality",
    ]
    for event in ("calibration", "validation"):
        with (FOLDER / f"{event}-flow.csv").open(encoding="ascii", newline="") as file:
            for number, row in enumerate(csv.DictReader(file)):
                fouled = event == "calibration" and number in FOULED
                flow = f"{0 if fouled else 3.6 * float(row['flow_lps']):.1f}".replace(".", ",")
                time = datetime.fromisoformat(row["time"])
                lines.append(f"{time:%d.%m.%Y;%H:%M};{flow};{'Bad' if fouled else 'Good'}")
    return lines


def with_tank(model: str) -> str:
    """Turns one manhole into a tank of the same floor and depth."""
    before, rest = model.split("[JUNCTIONS]\n")
    manhole = re.search(rf"^{TANK_NODE} +(\S+) +(\S+) .*\n", rest, re.MULTILINE)
    assert manhole is not None
    tank = (TANK_NODE, manhole[1], manhole[2], 0, "FUNCTIONAL", 0, 0, TANK_AREA_M2, 0, 0)
    storage = sewer.section("STORAGE", [tank])
    return f"{before}{storage}\n[JUNCTIONS]\n{rest.replace(manhole[0], '', 1)}"


def main() -> None:
    model = sewer.model_text(DESIGN_STORM, {})
    generate.write_lines(FOLDER / "logger.csv", logger_lines())
    generate.write_lines(FOLDER / "today.inp", model.splitlines())
    generate.write_lines(FOLDER / "with-tank.inp", with_tank(model).splitlines())


if __name__ == "__main__":
    main()
