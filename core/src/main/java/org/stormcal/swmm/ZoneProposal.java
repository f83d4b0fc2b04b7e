package org.stormcal.swmm;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;

/** The parameters to start from with several meters: a few by zone, and the rest for the model. */
public final class ZoneProposal {
  private static final int MOST_BY_ZONE = 5;

  /** What a zone's flow can tell apart, the most telling first. */
  private static final List<String> BY_ZONE =
      List.of(
          "imperviousness",
          "dry_weather_flow",
          "rdii_r",
          "width",
          "groundwater_a1",
          "horton_min_rate",
          "green_ampt_conductivity",
          "curve_number",
          "n_conduit");

  /** These act on runoff much as the width does. */
  private static final Set<String> LIKE_WIDTH = Set.of("slope", "n_impervious");

  private ZoneProposal() {}

  /**
   * Returns the entries, whose factors stay within the limit.
   *
   * @param usual the {@link ModelOutline#parameters} of the meters' model
   */
  public static List<Parameter> of(List<Parameter> usual, List<SeriesRequest> meters) {
    int zones = new ZoneList(Zones.ofEachModel(meters)).size();
    if (zones < 2) {
      return usual;
    }
    List<Parameter> chosen =
        BY_ZONE.stream()
            .flatMap(name -> usual.stream().filter(one -> one.name().equals(name)))
            .limit(Math.min(MOST_BY_ZONE, (Parameters.LIMIT - usual.size()) / (zones - 1)))
            .toList();
    boolean hasWidth = chosen.stream().anyMatch(one -> one.name().equals("width"));
    return Stream.concat(
            chosen.stream().map(one -> inZones(one).perZone(Zoning.DEFAULT_SHARED)),
            usual.stream()
                .filter(
                    one -> !chosen.contains(one) && !(hasWidth && LIKE_WIDTH.contains(one.name()))))
        .toList();
  }

  /** One zone can have too little paved area, and unit hydrographs belong to no zone. */
  private static Parameter inZones(Parameter usual) {
    return switch (usual.name()) {
      case "imperviousness" -> Parameter.scaling("imperviousness", 0.5, 1.5);
      case "rdii_r" -> Parameter.scaling("rdii_area", usual.lower(), usual.upper());
      default -> usual;
    };
  }
}
