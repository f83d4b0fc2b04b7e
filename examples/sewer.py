"""A synthetic combined sewer and two synthetic storms, written as SWMM input files."""

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

OUTLET = "outlet"
DURATION = timedelta(hours=5)
REPORT_STEP = timedelta(minutes=2)

# The layout has a seed of its own, so that every set of measurements belongs to the same sewer.
LAYOUT_SEED = 7
# For each trunk manhole, from the outfall upwards, the number of manholes on its side branch.
BRANCH_LENGTHS = (0, 3, 2, 0, 4, 3, 0, 5, 2, 4, 3)
DIAMETERS_M = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
DESIGN_RAIN_MM_H = 55.0


@dataclass(frozen=True)
class Storm:
    """Rain as a sum of bell-shaped cells, each (minute of its peak, sd in minutes, depth in mm)."""

    start: datetime
    cells: tuple[tuple[float, float, float], ...]

    def intensity_mm_h(self, minute: float) -> float:
        return sum(
            60 * depth * math.exp(-(((minute - peak) / sd) ** 2) / 2) / (sd * math.sqrt(math.tau))
            for peak, sd, depth in self.cells
        )


# Drizzle fills the depressions first, and the main cell then exceeds what the soil takes in.
CALIBRATION_STORM = Storm(
    datetime(2024, 6, 11, 13), ((62, 9, 1.3), (102, 6, 3.2), (148, 9, 13.5), (196, 12, 4.5))
)
VALIDATION_STORM = Storm(datetime(2024, 8, 2, 4), ((72, 7, 8.5), (118, 20, 7.0), (182, 6, 5.0)))


@dataclass(frozen=True)
class LandUse:
    impervious_percent: tuple[float, float]
    area_ha: tuple[float, float]
    sewage_lps_ha: float


LAND_USES = {
    "centre": LandUse((68, 88), (0.5, 1.2), 0.9),
    "housing": LandUse((32, 55), (0.8, 2.2), 0.5),
    "industry": LandUse((60, 80), (1.2, 2.6), 0.7),
    "park": LandUse((8, 18), (1.5, 3.0), 0.05),
}


@dataclass
class Reach:
    """A manhole with the subcatchment that drains to it and the pipe that leaves it."""

    name: str
    downstream: "Reach | None"
    x: float
    y: float
    invert_m: float
    length_m: float
    gradient: float
    roughness: float
    use: str
    area_ha: float
    impervious_percent: float
    flow_length_m: float
    slope_percent: float
    n_impervious: float
    storage_impervious_mm: float
    storage_pervious_mm: float
    drained_ha: float = 0.0
    base_flow_lps: float = 0.0

    @property
    def sewage_lps(self) -> float:
        return round(self.area_ha * LAND_USES[self.use].sewage_lps_ha, 2)

    @property
    def diameter_m(self) -> float:
        """The smallest pipe that carries the design rain, by Manning's formula."""
        flow = self.drained_ha * DESIGN_RAIN_MM_H / 360
        needed = (flow * self.roughness / (0.3117 * math.sqrt(self.gradient))) ** 0.375
        return next(size for size in DIAMETERS_M if size >= needed)


def _reach(rng: random.Random, name: str, below: Reach | None, heading: float) -> Reach:
    on_trunk = name.startswith("T")
    use = rng.choices(list(LAND_USES), (5, 3, 2, 1) if on_trunk else (1, 7, 1, 2))[0]
    length = round(rng.uniform(130, 240) if on_trunk else rng.uniform(90, 170))
    gradient = rng.uniform(0.002, 0.005) if on_trunk else rng.uniform(0.005, 0.016)
    heading += rng.uniform(-0.3, 0.3)
    x, y, invert = (below.x, below.y, below.invert_m) if below else (0.0, 0.0, 400.0)
    return Reach(
        name=name,
        downstream=below,
        x=x + length * math.cos(heading),
        y=y + length * math.sin(heading),
        invert_m=invert + length * gradient,
        length_m=length,
        gradient=gradient,
        roughness=rng.choice((0.012, 0.013, 0.014, 0.015)),
        use=use,
        area_ha=round(rng.uniform(*LAND_USES[use].area_ha), 2),
        impervious_percent=round(rng.uniform(*LAND_USES[use].impervious_percent)),
        flow_length_m=rng.uniform(45, 130),
        slope_percent=round(rng.uniform(0.5, 3.5), 1),
        n_impervious=round(rng.uniform(0.012, 0.018), 3),
        storage_impervious_mm=round(rng.uniform(1.3, 2.5), 1),
        storage_pervious_mm=round(rng.uniform(2.5, 5.0), 1),
    )


def layout() -> list[Reach]:
    """Returns the reaches, each after the one that it drains to."""
    rng = random.Random(LAYOUT_SEED)
    reaches: list[Reach] = []
    trunk: Reach | None = None
    for number, branch_length in enumerate(BRANCH_LENGTHS, start=1):
        trunk = below = _reach(rng, f"T{number}", trunk, 0)
        reaches.append(trunk)
        for place in range(1, branch_length + 1):
            below = _reach(rng, f"B{number}-{place}", below, 1.3 * (-1) ** number)
            reaches.append(below)
    for reach in reversed(reaches):
        reach.drained_ha += reach.area_ha * (0.25 + 0.75 * reach.impervious_percent / 100)
        reach.base_flow_lps += reach.sewage_lps
        if reach.downstream:
            reach.downstream.drained_ha += reach.drained_ha
            reach.downstream.base_flow_lps += reach.base_flow_lps
    return reaches


def _options(storm: Storm) -> list[tuple[object, ...]]:
    end = storm.start + DURATION
    return [
        ("FLOW_UNITS", "LPS"),
        ("INFILTRATION", "HORTON"),
        ("FLOW_ROUTING", "DYNWAVE"),
        ("START_DATE", f"{storm.start:%m/%d/%Y}"),
        ("START_TIME", f"{storm.start:%H:%M:%S}"),
        ("END_DATE", f"{end:%m/%d/%Y}"),
        ("END_TIME", f"{end:%H:%M:%S}"),
        ("REPORT_STEP", f"0{REPORT_STEP}"),
        ("WET_STEP", "00:00:30"),
        ("DRY_STEP", "00:01:00"),
        ("ROUTING_STEP", 5),
        ("VARIABLE_STEP", 0),
        ("INERTIAL_DAMPING", "PARTIAL"),
    ]


def model_text(storm: Storm, factors: Mapping[str, float], reported: str = OUTLET) -> str:
    """Returns the input file with the given scaling factors applied; one left out is 1."""

    def scaled(name: str, value: float) -> float:
        return value * factors.get(name, 1.0)

    sections: dict[str, list[tuple[object, ...]]] = {
        "TITLE": [("A synthetic combined sewer under a synthetic storm",)],
        "OPTIONS": _options(storm),
        "RAINGAGES": [("gauge", "INTENSITY", "0:02", 1.0, "TIMESERIES", "rain")],
    }

    def add(section: str, *row: object) -> None:
        sections.setdefault(section, []).append(row)

    for reach in layout():
        area = f"S-{reach.name}"
        pipe = f"P-{reach.name}" if reach.downstream else OUTLET
        add(
            "SUBCATCHMENTS",
            *(area, "gauge", reach.name, reach.area_ha),
            scaled("imperviousness", reach.impervious_percent),
            scaled("width", round(1e4 * reach.area_ha / reach.flow_length_m)),
            scaled("slope", reach.slope_percent),
            0,
        )
        add(
            "SUBAREAS",
            area,
            scaled("n_impervious", reach.n_impervious),
            0.12,
            scaled("storage_impervious", reach.storage_impervious_mm),
            scaled("storage_pervious", reach.storage_pervious_mm),
            scaled("zero_storage", 30),
            "OUTLET",
        )
        add("INFILTRATION", area, *((45, 9) if reach.use == "park" else (28, 4)), 4, 7, 0)
        add("JUNCTIONS", reach.name, round(reach.invert_m, 2), 3.5, 0, 0, 0)
        if not reach.downstream:
            add("OUTFALLS", "works", 400, "FREE", "NO")
            add("COORDINATES", "works", 0, 0)
        add(
            "CONDUITS",
            *(pipe, reach.name, reach.downstream.name if reach.downstream else "works"),
            *(reach.length_m, scaled("n_conduit", reach.roughness), 0, 0),
            round(reach.base_flow_lps, 2),
        )
        add("XSECTIONS", pipe, "CIRCULAR", reach.diameter_m, 0, 0, 0, 1)
        add("DWF", reach.name, "FLOW", reach.sewage_lps)
        add("TAGS", "Subcatch", area, reach.use)
        add("COORDINATES", reach.name, round(reach.x), round(reach.y))
    for minute in range(0, DURATION.seconds // 60, 2):
        if intensity := round(storm.intensity_mm_h(minute + 1), 1):
            time = storm.start + timedelta(minutes=minute)
            add("TIMESERIES", "rain", f"{time:%m/%d/%Y}", f"{time:%H:%M}", intensity)
    add("REPORT", "LINKS", reported)
    sections["COORDINATES"] = sections.pop("COORDINATES")
    return "\n".join(section(name, rows) for name, rows in sections.items())


def section(name: str, rows: list[tuple[object, ...]]) -> str:
    lines = (" ".join(f"{cell!s:<10}" for cell in row).rstrip() for row in rows)
    return f"[{name}]\n" + "".join(f"{line}\n" for line in lines)
