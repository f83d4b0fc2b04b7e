package org.stormcal.swmm;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The sections of an input file, each with the prefix by which the engine knows its header. */
enum Section {
  TITLE("TITLE"),
  OPTIONS("OPTION"),
  FILES("FILE"),
  RAINGAGES("RAINGAGE"),
  TEMPERATURE("TEMPERATURE"),
  EVAPORATION("EVAP"),
  SUBCATCHMENTS("SUBCATCHMENT"),
  SUBAREAS("SUBAREA"),
  INFILTRATION("INFIL"),
  AQUIFERS("AQUIFER"),
  GROUNDWATER("GROUNDWATER"),
  SNOWPACKS("SNOWPACK"),
  JUNCTIONS("JUNC"),
  OUTFALLS("OUTFALL"),
  STORAGE("STORAGE"),
  DIVIDERS("DIVIDER"),
  CONDUITS("CONDUIT"),
  PUMPS("PUMP"),
  ORIFICES("ORIFICE"),
  WEIRS("WEIR"),
  OUTLETS("OUTLET"),
  XSECTIONS("XSECT"),
  TRANSECTS("TRANSECT"),
  LOSSES("LOSS"),
  CONTROLS("CONTROL"),
  POLLUTANTS("POLLUT"),
  LANDUSES("LANDUSE"),
  BUILDUP("BUILDUP"),
  WASHOFF("WASHOFF"),
  COVERAGES("COVERAGE"),
  INFLOWS("INFLOW"),
  DWF("DWF"),
  PATTERNS("PATTERN"),
  RDII("RDII"),
  HYDROGRAPHS("HYDROGRAPH"),
  LOADINGS("LOADING"),
  TREATMENT("TREATMENT"),
  CURVES("CURVE"),
  TIMESERIES("TIMESERIES"),
  REPORT("REPORT"),
  COORDINATES("COORDINATE"),
  VERTICES("VERTICES"),
  POLYGONS("POLYGON"),
  LABELS("LABEL"),
  SYMBOLS("SYMBOL"),
  BACKDROP("BACKDROP"),
  TAGS("TAG"),
  PROFILES("PROFILE"),
  MAP("MAP"),
  LID_CONTROLS("LID_CONTROL"),
  LID_USAGE("LID_USAGE"),
  GWF("GWF"),
  ADJUSTMENTS("ADJUSTMENT"),
  EVENTS("EVENT"),
  STREETS("STREET"),
  INLET_USAGE("INLET_USAGE"),
  INLETS("INLET"),
  UNKNOWN("");

  /** The sections that have no bearing on a simulation. */
  static final Set<Section> INERT =
      Set.copyOf(
          EnumSet.of(
              TITLE,
              COORDINATES,
              VERTICES,
              POLYGONS,
              LABELS,
              SYMBOLS,
              BACKDROP,
              TAGS,
              PROFILES,
              MAP));

  private final String prefix;

  Section(String prefix) {
    this.prefix = prefix;
  }

  /** Returns the section that a header such as {@code [Subcatchments]} starts. */
  static Section of(String header) {
    String word = Names.fold(header);
    for (Section section : values()) {
      if (word.startsWith(section.prefix, 1)) {
        return section;
      }
    }
    return UNKNOWN;
  }

  /** Returns the kind of object that this section's rows name, if it has a place in the network. */
  Optional<ObjectKind> objectKind() {
    return switch (tagKind()) {
      case "SUBCATCH" -> Optional.of(ObjectKind.SUBCATCHMENT);
      case "NODE" -> Optional.of(ObjectKind.NODE);
      case "LINK" -> Optional.of(ObjectKind.LINK);
      default -> Optional.empty();
    };
  }

  /**
   * Returns the word that [TAGS] uses for this section's objects, or empty if they have no tags.
   */
  String tagKind() {
    return switch (this) {
      case RAINGAGES -> "GAGE";
      case SUBCATCHMENTS, SUBAREAS, INFILTRATION, GROUNDWATER, LID_USAGE, COVERAGES, LOADINGS ->
          "SUBCATCH";
      case JUNCTIONS, OUTFALLS, STORAGE, DIVIDERS, INFLOWS, DWF, RDII -> "NODE";
      case CONDUITS, PUMPS, ORIFICES, WEIRS, OUTLETS, XSECTIONS, LOSSES, INLET_USAGE -> "LINK";
      default -> "";
    };
  }
}
