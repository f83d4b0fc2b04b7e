package org.stormcal.swmm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Divides a model among its meters. Each object belongs to the first meter that its water passes on
 * the main ways of the {@link Forest}. A meter on a link counts as at the node at the link's upper
 * end, so one on an overflow sees all that reaches the overflow's chamber.
 */
public final class Zones {
  /**
   * What drains to one place with meters, and past no other.
   *
   * @param name the name of its first series
   * @param series the series that are measured at its outlet
   * @param downstream the name of the next zone downstream, or empty
   * @param diverted those of its series that are on an overflow or the lesser pipe of a loop, whose
   *     water need not reach the next zone
   * @param where the terms that choose its objects in a parameter's {@code where}
   * @param area its own subcatchments' area, in {@link Zones#areaUnit}
   */
  public record Zone(
      String name,
      List<String> series,
      String downstream,
      List<String> diverted,
      String where,
      int subcatchments,
      double area,
      int conduits) {}

  /** A zone while its objects are counted. */
  private static final class Tally {
    final List<String> series = new ArrayList<>();
    final List<String> diverted = new ArrayList<>();
    final List<String> terms = new ArrayList<>();
    String downstream = "";
    int subcatchments;
    double area;
    int conduits;

    Zone zone() {
      return new Zone(
          series.isEmpty() ? "" : series.get(0),
          List.copyOf(series),
          downstream,
          List.copyOf(diverted),
          String.join(" ", terms),
          subcatchments,
          area,
          conduits);
    }
  }

  private final Model model;
  private final Forest forest;
  private final Map<Integer, Tally> outlets = new LinkedHashMap<>();
  private final Tally rest = new Tally();
  private final Tally[] owners;

  private Zones(Model model, List<SeriesRequest> meters) {
    this.model = model;
    forest = model.forest();
    owners = new Tally[forest.places().size()];
    Set<Row> reversed =
        meters.stream()
            .filter(meter -> Variable.isReversed(meter.kind(), meter.variable()))
            .flatMap(meter -> object(meter).stream())
            .collect(Collectors.toSet());
    meters.forEach(
        meter -> object(meter).ifPresent(row -> add(meter, row, reversed.contains(row))));
    forest
        .upwards()
        .forEach(place -> owners[place] = outlets.getOrDefault(place, owner(forest.next(place))));
    outlets.forEach(
        (place, tally) -> {
          Tally below = owner(forest.next(place));
          tally.downstream = below.series.isEmpty() ? "" : below.series.get(0);
          below.terms.add("!" + tally.terms.get(0));
        });
    for (Row row : model.file().rows(Section.SUBCATCHMENTS)) {
      Tally tally = owner(forest.placeOf(ObjectKind.SUBCATCHMENT, row));
      tally.subcatchments++;
      tally.area += row.number(3) > 0 ? row.number(3) : 0;
    }
    model
        .file()
        .rows(Section.CONDUITS)
        .forEach(row -> owner(forest.placeOf(ObjectKind.LINK, row)).conduits++);
  }

  /**
   * Finds the zones. A meter whose object the model lacks belongs to another sewer, and has none.
   */
  public static Zones of(Model model, List<SeriesRequest> meters) {
    return new Zones(model, meters);
  }

  /** Reads each model of some meters, and finds the zones of all the meters in it. */
  public static List<Zones> ofEachModel(List<SeriesRequest> meters) {
    Map<Path, List<SeriesRequest>> byModel =
        meters.stream()
            .collect(
                Collectors.groupingBy(
                    meter -> meter.model().toAbsolutePath().normalize(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Zones> all = new ArrayList<>();
    for (List<SeriesRequest> own : byModel.values()) {
      Model model = Model.read(own.get(0).model());
      // This refuses a meter that its own model lacks.
      Readout.of(model, own);
      all.add(of(model, meters));
    }
    return all;
  }

  /** Says whether the water runs through a link against the direction in which it is drawn. */
  public static boolean isDrawnBackwards(Model model, String link) {
    Forest network = model.forest();
    return network
        .places()
        .typed(ObjectKind.LINK, link)
        .filter(row -> network.leavesBy(network.places().of(ObjectKind.NODE, row.text(2)), row))
        .isPresent();
  }

  Model model() {
    return model;
  }

  private Optional<Row> object(SeriesRequest meter) {
    return forest.places().typed(meter.kind(), meter.object());
  }

  private void add(SeriesRequest meter, Row object, boolean reversed) {
    int upper = forest.placeOf(meter.kind(), object);
    int place = reversed ? forest.places().of(ObjectKind.NODE, object.text(2)) : upper;
    if (place == Places.NONE) {
      return;
    }
    Tally tally = outlets.computeIfAbsent(place, unused -> new Tally());
    if (tally.series.isEmpty()) {
      tally.terms.add(
          place == upper
              ? Upstream.write(meter.kind(), object)
              : Upstream.write(ObjectKind.NODE, forest.places().row(place)));
    }
    tally.series.add(meter.name());
    if (meter.kind() == ObjectKind.LINK && !forest.leavesBy(place, object)) {
      tally.diverted.add(meter.name());
    }
  }

  private Tally owner(int place) {
    return place == Places.NONE ? rest : owners[place];
  }

  /** Returns the zones, in the order of their first series. */
  public List<Zone> zones() {
    return outlets.values().stream().map(Tally::zone).toList();
  }

  /** Returns what drains past no meter, as a zone without a name or a series. */
  public Zone unmetered() {
    return rest.zone();
  }

  /**
   * Returns the name of an object's zone, unless it drains past no meter or is not in the model.
   */
  public Optional<String> zoneOf(ObjectKind kind, String displayedName) {
    return forest
        .places()
        .typed(kind, displayedName)
        .flatMap(row -> owner(forest.placeOf(kind, row)).series.stream().findFirst());
  }

  /** Returns "ha" or "ac". */
  public String areaUnit() {
    return model.options().isMetric() ? "ha" : "ac";
  }
}
