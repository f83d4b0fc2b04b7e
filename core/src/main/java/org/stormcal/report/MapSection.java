package org.stormcal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.MeterFit;
import org.stormcal.assessment.Meters;
import org.stormcal.assessment.ZoneEstimates;

/** The network with its zones, their factors, and each meter's fit. */
final class MapSection {
  private static final List<String> ZONE_COLOURS =
      List.of("#88ccee", "#ddcc77", "#cc99bb", "#77c4b4", "#eeaa88", "#9999dd", "#bbcc66");

  private static final String NO_ZONE = "#c3c9cf";

  private MapSection() {}

  static void add(
      Page page, Survey survey, MeterChoice choice, List<MeterFit> fits, ZoneEstimates factors) {
    if (survey.shapes().rowCount() == 0) {
      return;
    }
    MapShapes shapes = new MapShapes(survey.shapes(), "zone");
    if (!shapes.frame.hasExtent()) {
      page.section(
          "map",
          "Map",
          "There is no map, because the model has no coordinates to draw. They belong under [COORDINATES].");
      return;
    }
    page.section(
        "map",
        "Map",
        "A zone is what drains to a meter and past no other. Each disc is a meter: its left half shows the fit in calibration, and its right half in validation. Click one to see its storms. Zoom in, and drag to move.");
    List<NetworkMap.Mark> marks = new ArrayList<>();
    List<String> unplaced = new ArrayList<>();
    for (String meter : choice.names()) {
      shapes
          .placeOf(survey.meters().about(meter, "kind"), survey.meters().about(meter, "object"))
          .ifPresentOrElse(
              at -> marks.add(mark(apart(at, marks), meter, fits, survey, choice)),
              () -> unplaced.add(meter));
    }
    List<NetworkMap.Theme> themes =
        new ArrayList<>(List.of(zones(shapes.parts(), survey.meters())));
    factors.groups().forEach(group -> themes.add(theme(factors, group)));
    NetworkMap.add(
        page,
        "The network, its zones and its meters",
        shapes,
        zone -> tip(factors, zone),
        themes,
        marks);
    page.legend(
        "disc.good",
        "Good: Nash-Sutcliffe from 0.8, volume within 20%",
        "disc.fair",
        "Fair",
        "disc.poor",
        "Poor: fails the verdict",
        "disc.none",
        "No readings",
        "disc.ring",
        "Disagrees with other meters");
    if (shapes.nodesWithoutPlace() > 0) {
      page.add(
          "p.legend",
          "%s of the %s nodes are not drawn: they have no coordinates, or lie far from all the rest."
              .formatted(shapes.nodesWithoutPlace(), shapes.nodes()));
    }
    if (!unplaced.isEmpty()) {
      page.add(
          "p.legend", "Meters without a place on the map: " + String.join(", ", unplaced) + ".");
    }
  }

  /** Moves a mark below any other at its very place, as of a level meter beside a flow meter. */
  private static MapFrame.Point apart(MapFrame.Point at, List<NetworkMap.Mark> marks) {
    return marks.stream().anyMatch(mark -> mark.at().equals(at))
        ? apart(new MapFrame.Point(at.x(), at.y() + 12 * MapFrame.PIXEL), marks)
        : at;
  }

  private static NetworkMap.Mark mark(
      MapFrame.Point at, String meter, List<MeterFit> fits, Survey survey, MeterChoice choice) {
    StringJoiner tip = new StringJoiner("\n").add(meter);
    List<String> halves = new ArrayList<>();
    for (String event : List.of(Bands.CALIBRATION, Bands.VALIDATION)) {
      Optional<MeterFit> fit = MeterFit.find(fits, meter, event);
      halves.add(fit.map(one -> one.grade().label()).orElse("none"));
      fit.ifPresent(
          one ->
              tip.add(
                  "%s: %s, Nash-Sutcliffe %s"
                      .formatted(
                          ResultCells.heading(event),
                          one.grade().label(),
                          Digits.fixed(one.nse(), 2))));
    }
    String note =
        MeterBalance.note(survey.balance(), meter)
            .map(amount -> "Measures " + amount + " than the other meters imply")
            .orElse("");
    return new NetworkMap.Mark(
        at,
        meter,
        tip.add(note).toString().stripTrailing(),
        halves.get(0),
        halves.get(1),
        !note.isEmpty(),
        choice.key(meter));
  }

  /**
   * Gives each zone the colour whose nearest use so far lies farthest away. Zones that drain into
   * each other touch, wherever their middles are.
   */
  private static NetworkMap.Theme zones(Map<String, MapFrame.Point> middles, Meters meters) {
    Map<String, String> colours = new HashMap<>();
    middles.forEach(
        (zone, at) -> {
          ToDoubleFunction<String> nearest =
              colour ->
                  middles.entrySet().stream()
                      .filter(other -> colour.equals(colours.get(other.getKey())))
                      .mapToDouble(
                          other ->
                              meters.about(zone, "downstream").equals(other.getKey())
                                      || meters.about(other.getKey(), "downstream").equals(zone)
                                  ? 0
                                  : Math.hypot(
                                      other.getValue().x() - at.x(), other.getValue().y() - at.y()))
                      .min()
                      .orElse(Double.MAX_VALUE);
          colours.put(
              zone,
              zone.isEmpty()
                  ? NO_ZONE
                  : Collections.max(ZONE_COLOURS, Comparator.comparingDouble(nearest)));
        });
    return new NetworkMap.Theme(
        "zone",
        zone -> colours.getOrDefault(zone, NO_ZONE),
        middles.containsKey("") ? List.of(NO_ZONE, "Drains past no meter") : List.of());
  }

  private static NetworkMap.Theme theme(ZoneEstimates factors, String group) {
    FactorColours colours = FactorColours.of(factors.in(group));
    return new NetworkMap.Theme(
        group,
        zone -> factors.find(group, zone).map(factor -> colours.of(factor.mean())).orElse(NO_ZONE),
        Stream.concat(colours.legend().stream(), Stream.of(NO_ZONE, "No factor")).toList());
  }

  private static String tip(ZoneEstimates factors, String zone) {
    return zone.isEmpty()
        ? "Drains past no meter"
        : factors.all().stream()
            .filter(factor -> factor.zone().equals(zone))
            .map(
                factor ->
                    "\n%s: %s (%s)"
                        .formatted(
                            factor.group(),
                            FactorSection.mean(factor),
                            FactorSection.interval(factor)))
            .collect(Collectors.joining("", "Zone " + zone, ""));
  }
}
