package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.swmm.Variation.Target;
import org.stormcal.swmm.Zones.Zone;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * Replaces each entry by zone with an ordinary parameter for each zone in which it has an effect.
 */
public final class ZoneFactors {
  /** A zone's terms, the one for its outlet first, and a network that has that outlet. */
  private record Extent(Forest forest, Set<String> terms) {}

  private final List<Zones> zones;
  private final List<Model> models;
  private final Map<String, Extent> extents = new LinkedHashMap<>();

  private ZoneFactors(List<Zones> zones) {
    this.zones = zones;
    models = zones.stream().map(Zones::model).toList();
    for (Zones some : zones) {
      for (Zone zone : some.zones()) {
        extents
            .computeIfAbsent(
                zone.name(), unused -> new Extent(some.model().forest(), new LinkedHashSet<>()))
            .terms
            .addAll(Selection.split(zone.where()));
      }
    }
  }

  /** Returns the parameters that some entries stand for. It reads the models only if it must. */
  public static Parameters expand(Parameters entries, List<SeriesRequest> meters, Monitor monitor) {
    return entries.hasPerZone()
        ? new ZoneFactors(Zones.ofEachModel(meters)).expand(entries.list(), monitor)
        : entries;
  }

  private Parameters expand(List<Parameter> entries, Monitor monitor) {
    // Bound whole, an entry is refused under its own name.
    List<List<Target>> whole = Variation.targetsOfEach(models, entries);
    List<Parameter> candidates = new ArrayList<>();
    List<Parameter> sources = new ArrayList<>();
    for (Parameter entry : entries) {
      List<Parameter> own = entry.isPerZone() ? factors(entry) : List.of(entry);
      candidates.addAll(own);
      own.forEach(unused -> sources.add(entry));
    }
    List<List<Target>> targets = Variation.targetsOfEach(models, candidates);
    Effects effects = new Effects(candidates);
    List<Integer> kept =
        IntStream.range(0, candidates.size())
            .filter(
                j -> !sources.get(j).isPerZone() || effects.whyIdle(j, targets.get(j)).isEmpty())
            .boxed()
            .toList();
    Map<Parameter, Long> counts =
        kept.stream()
            .collect(
                Collectors.groupingBy(sources::get, LinkedHashMap::new, Collectors.counting()));
    requireWithinLimit(counts, kept.size());
    Effects wholeEffects = new Effects(entries);
    for (int j = 0; j < entries.size(); j++) {
      if (!counts.containsKey(entries.get(j))) {
        String idle =
            "Parameter \"%s\" gets no factor, because it changes nothing in any zone of %s: %s."
                .formatted(
                    entries.get(j).name(),
                    ParameterReview.paths(models),
                    wholeEffects
                        .whyIdle(j, whole.get(j))
                        .orElse("what it changes drains past no meter"));
        if (kept.isEmpty()) {
          throw new BadInputException(idle + " Choose properties that the zones have.");
        }
        monitor.warn(idle + " You can remove it.");
      }
    }
    warnOfUnmetered(entries, whole, monitor);
    return new Parameters(kept.stream().map(candidates::get).toList());
  }

  private List<Parameter> factors(Parameter entry) {
    double shared = Objects.requireNonNull(entry.zoning()).shared();
    List<Parameter> factors = new ArrayList<>();
    extents.forEach(
        (zone, extent) ->
            where(entry, extent)
                .ifPresent(
                    where ->
                        factors.add(
                            new Parameter(
                                entry.name() + "." + zone,
                                entry.lower(),
                                entry.upper(),
                                entry.property(),
                                where,
                                entry.change(),
                                entry.prior(),
                                new Zoning(entry.name(), zone, shared)))));
    return factors;
  }

  /**
   * Returns the terms for what an entry chooses in a zone, unless they lie apart. Two terms with
   * upstream would add up, so of the entry's and the zone's only the inner ones stay.
   */
  private static Optional<String> where(Parameter entry, Extent extent) {
    List<String> zone = List.copyOf(extent.terms);
    int outlet = place(zone.get(0), extent.forest);
    Map<Boolean, List<String>> own =
        Selection.split(entry.where()).stream()
            .collect(Collectors.partitioningBy(term -> Upstream.parse(term).isPresent()));
    List<String> limits = own.getOrDefault(true, List.of());
    List<String> inner =
        limits.isEmpty()
                || limits.stream()
                    .anyMatch(
                        term -> extent.forest.drainsThrough(outlet, place(term, extent.forest)))
            ? zone.subList(0, 1)
            : limits.stream()
                .filter(term -> extent.forest.drainsThrough(place(term, extent.forest), outlet))
                .toList();
    return inner.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Stream.of(own.getOrDefault(false, List.of()), inner, zone.subList(1, zone.size()))
                .flatMap(List::stream)
                .collect(Collectors.joining(" ")));
  }

  private static int place(String term, Forest forest) {
    return Upstream.parse(term).orElseThrow().place(forest);
  }

  private void requireWithinLimit(Map<Parameter, Long> counts, int total) {
    if (total > Parameters.LIMIT) {
      List<Parameter> zoned = counts.keySet().stream().filter(Parameter::isPerZone).toList();
      throw new BadInputException(
          "Parameter \"%s\": with per_zone in %d zones there are %d parameters (%s), and the limit is %d. Remove per_zone from the entries that matter least, so that each is one factor for the whole model, or narrow them with where."
              .formatted(
                  zoned.get(zoned.size() - 1).name(),
                  extents.size(),
                  total,
                  zoned.stream()
                      .map(entry -> counts.get(entry) + " of " + entry.name())
                      .collect(Collectors.joining(", ")),
                  Parameters.LIMIT));
    }
  }

  /** Pipes below the last meter are the rule, so only sources of water are worth a warning. */
  private void warnOfUnmetered(
      List<Parameter> entries, List<List<Target>> targets, Monitor monitor) {
    Set<Field> covered = new HashSet<>();
    IntStream.range(0, entries.size())
        .filter(j -> !entries.get(j).isPerZone())
        .forEach(j -> targets.get(j).forEach(target -> covered.add(target.field())));
    Set<String> names = new LinkedHashSet<>();
    Set<String> objects = new LinkedHashSet<>();
    Set<String> terms = new LinkedHashSet<>();
    for (int j = 0; j < entries.size(); j++) {
      for (Target target : targets.get(j)) {
        Zones own = zones.get(models.indexOf(target.variation().model()));
        String object = Names.display(target.row().text(0));
        if (!covered.contains(target.field())
            && target
                .section()
                .objectKind()
                .filter(kind -> kind != ObjectKind.LINK && own.zoneOf(kind, object).isEmpty())
                .isPresent()) {
          names.add(entries.get(j).name());
          objects.add(object);
        }
      }
    }
    if (!names.isEmpty()) {
      zones.forEach(some -> terms.addAll(Selection.split(some.unmetered().where())));
      monitor.warn(
          "The factors by zone of %s leave what drains past no meter as it is: %s%s. To calibrate that too, add a parameter without per_zone whose where is %s."
              .formatted(
                  String.join(", ", names),
                  objects.stream().limit(3).collect(Collectors.joining(", ")),
                  objects.size() > 3 ? " and " + (objects.size() - 3) + " more" : "",
                  String.join(" ", terms)));
    }
  }
}
