"""Writes the city as a SWMM model: as its engineers know it, or as it truly is."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import sewer
from city.network import Manhole

REPORT_STEP = timedelta(minutes=5)
RAIN_MINUTES = 2
# Where a relief pipe joins two branches, and where a weir spills to the river.
LOOP = ("J07-8", "J07-9")
OVERFLOW = "J02-1"


@dataclass(frozen=True)
class Period:
    """Some storms in one simulation. Their cells' times count from the period's start."""

    start: datetime
    hours: int
    storms: tuple[tuple[tuple[float, float, float], ...], ...]


CALIBRATION = Period(
    datetime(2024, 5, 14),
    23,
    (
        ((110, 10, 1.6), (150, 12, 7.0)),
        ((610, 7, 10.5), (650, 12, 5.0)),
        ((1110, 22, 6.0), (1170, 9, 4.0)),
    ),
)
VALIDATION = Period(
    datetime(2024, 9, 3),
    15,
    (((115, 14, 4.5), (165, 8, 8.0)), ((625, 9, 6.5), (680, 20, 6.0))),
)


@dataclass(frozen=True)
class Reality:
    """How a model departs from the drawings. The defaults leave it as drawn.

    `factor` takes a property, a meter's zone and an object. `rain` has each zone's own storm, and
    `seepage` the share of each zone's rain that reaches the sewer slowly, through cracks.
    """

    factor: Callable[[str, str, str], float] = lambda _property, _zone, _name: 1.0
    rain: Mapping[str, sewer.Storm] | None = None
    seepage: Mapping[str, float] | None = None


def _options(period: Period) -> list[tuple[object, ...]]:
    end = period.start + timedelta(hours=period.hours)
    return [
        ("FLOW_UNITS", "LPS"),
        ("INFILTRATION", "HORTON"),
        ("FLOW_ROUTING", "DYNWAVE"),
        ("START_DATE", f"{period.start:%m/%d/%Y}"),
        ("START_TIME", f"{period.start:%H:%M:%S}"),
        ("END_DATE", f"{end:%m/%d/%Y}"),
        ("END_TIME", f"{end:%H:%M}:01"),
        ("REPORT_STEP", f"0{REPORT_STEP}"),
        ("WET_STEP", "00:02:00"),
        ("DRY_STEP", "00:05:00"),
        ("ROUTING_STEP", 20),
        ("VARIABLE_STEP", 0),
        ("INERTIAL_DAMPING", "PARTIAL"),
    ]


class _Sections(dict[str, list[tuple[object, ...]]]):
    def add(self, section: str, *row: object) -> None:
        self.setdefault(section, []).append(row)


def _add_rain(sections: _Sections, name: str, storm: sewer.Storm, hours: int) -> None:
    sections.add("RAINGAGES", name, "INTENSITY", f"0:{RAIN_MINUTES:02}", 1.0, "TIMESERIES", name)
    for minute in range(0, 60 * hours, RAIN_MINUTES):
        if intensity := round(storm.intensity_mm_h(minute + RAIN_MINUTES / 2), 1):
            time = storm.start + timedelta(minutes=minute)
            sections.add("TIMESERIES", name, f"{time:%m/%d/%Y}", f"{time:%H:%M}", intensity)


def _add_areas(sections: _Sections, manhole: Manhole, reality: Reality) -> None:
    for side, area in zip((1, -1), manhole.areas, strict=True):
        imperviousness, width, n_impervious, storage = (
            round(value * reality.factor(name, manhole.meter, area.name), 4)
            for name, value in (
                ("imperviousness", area.impervious_percent),
                ("width", round(1e4 * area.hectares / area.flow_length_m)),
                ("n_impervious", area.n_impervious),
                ("storage_impervious", area.storage_mm),
            )
        )
        gauge = f"rain-{manhole.meter}" if reality.rain else "rain"
        sections.add(
            "SUBCATCHMENTS",
            *(area.name, gauge, manhole.name, area.hectares),
            *(min(100, imperviousness), width, area.slope_percent, 0),
        )
        sections.add("SUBAREAS", area.name, n_impervious, 0.12, storage, 4, 25, "OUTLET")
        sections.add("INFILTRATION", area.name, 40, 8, 4, 7, 0)
        sections.add("TAGS", "Subcatch", area.name, area.use)
        for east, north in ((-110, 0), (110, 0), (110, 110 * side), (-110, 110 * side)):
            sections.add("POLYGONS", area.name, round(manhole.x + east), round(manhole.y + north))


def _add_pipe(sections: _Sections, manhole: Manhole, reality: Reality) -> None:
    depth = round(manhole.diameter_m + 2.5, 1)
    sections.add("JUNCTIONS", manhole.name, round(manhole.invert_m, 2), depth, 0, 0, 0)
    roughness = manhole.roughness * reality.factor("n_conduit", manhole.meter, manhole.pipe)
    sections.add(
        "CONDUITS",
        *(manhole.pipe, manhole.name, manhole.below.name if manhole.below else "works"),
        *(manhole.length_m, round(roughness, 5), 0, 0, round(manhole.base_flow_lps, 2)),
    )
    sections.add("XSECTIONS", manhole.pipe, "CIRCULAR", manhole.diameter_m, 0, 0, 0, 1)
    sections.add("DWF", manhole.name, "FLOW", manhole.sewage_lps)
    sections.add("COORDINATES", manhole.name, round(manhole.x), round(manhole.y))


def _add_structures(sections: _Sections, named: Mapping[str, Manhole]) -> None:
    sections.add("OUTFALLS", "works", 100, "FREE", "NO")
    sections.add("COORDINATES", "works", -300, 0)
    high, low = sorted((named[name] for name in LOOP), key=lambda manhole: -manhole.invert_m)
    length = round(math.hypot(high.x - low.x, high.y - low.y))
    sections.add("CONDUITS", "relief", high.name, low.name, length, 0.013, 0.1, 0, 0)
    sections.add("XSECTIONS", "relief", "CIRCULAR", 0.25, 0, 0, 0, 1)
    spill = named[OVERFLOW]
    sections.add("OUTFALLS", "river", round(spill.invert_m - 1, 2), "FREE", "NO")
    sections.add("COORDINATES", "river", round(spill.x + 130), round(spill.y - 330))
    crest = round(0.5 * spill.diameter_m, 2)
    sections.add("WEIRS", "overflow", spill.name, "river", "TRANSVERSE", crest, 1.8)
    sections.add("XSECTIONS", "overflow", "RECT_OPEN", 1.5, 3, 0, 0)


def gauged(period: Period) -> sewer.Storm:
    return sewer.Storm(period.start, tuple(cell for storm in period.storms for cell in storm))


def text(manholes: Sequence[Manhole], period: Period, reality: Reality) -> str:
    """Returns the input file. It reports the meters' pipes, in the order of their names."""
    sections = _Sections(
        TITLE=[("A synthetic city under synthetic storms",)],
        OPTIONS=_options(period),
        EVAPORATION=[("CONSTANT", 4)],
        **{name: [] for name in ("RAINGAGES", "SUBCATCHMENTS", "JUNCTIONS", "OUTFALLS")},
        **{name: [] for name in ("CONDUITS", "WEIRS")},
    )
    own = {f"rain-{zone}": storm for zone, storm in (reality.rain or {}).items()}
    for name, storm in (own or {"rain": gauged(period)}).items():
        _add_rain(sections, name, storm, period.hours)
    for manhole in manholes:
        _add_areas(sections, manhole, reality)
        _add_pipe(sections, manhole, reality)
        if manhole.pipe == manhole.meter:
            sections.add("REPORT", "LINKS", manhole.meter)
        if reality.seepage:
            hectares = round(sum(area.hectares for area in manhole.areas), 2)
            sections.add("RDII", manhole.name, f"seepage-{manhole.meter}", hectares)
    for zone, share in (reality.seepage or {}).items():
        sections.add("HYDROGRAPHS", f"seepage-{zone}", f"rain-{zone}")
        sections.add("HYDROGRAPHS", f"seepage-{zone}", "ALL", "SHORT", round(share, 4), 1, 3)
    _add_structures(sections, {manhole.name: manhole for manhole in manholes})
    return "\n".join(sewer.section(name, rows) for name, rows in sections.items())
