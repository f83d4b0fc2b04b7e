package org.stormcal.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.Meter;
import org.stormcal.series.ObservationFile;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.Zones;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Matches the meters in some files of measurements to a model's objects. */
public final class SurveyMeters {
  private static final Pattern KIND = Pattern.compile("(?is)(link|node|subcatchment):(.*)");
  private static final int LISTED = 10;

  /** A meter's name, and where it is in the model. */
  private record Site(String name, ObjectKind kind, String object) {}

  private final Path path;
  private final Model model;
  private final Map<ObjectKind, Map<String, String>> objects = new EnumMap<>(ObjectKind.class);
  private final Map<String, Site> stated = new LinkedHashMap<>();
  private final Set<Site> used = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final List<Meter> meters = new ArrayList<>();

  private SurveyMeters(Path path) {
    this.path = path;
    model = Model.read(path);
    ModelOutline outline = ModelOutline.read(path);
    for (ObjectKind kind : ObjectKind.values()) {
      objects.put(
          kind,
          outline.names(kind).stream()
              .collect(
                  Collectors.toMap(
                      SurveyMeters::key,
                      name -> name,
                      (first, later) -> first,
                      LinkedHashMap::new)));
    }
  }

  /**
   * Returns the meters. A single file that names no object gives none.
   *
   * @param places each OBJECT or NAME=OBJECT, where NAME is that of a column, of rows, of a sheet
   *     or of a file, and OBJECT may start with link:, node: or subcatchment:
   */
  public static List<Meter> find(
      Path model, List<Path> files, List<String> places, Monitor monitor) {
    SurveyMeters survey = new SurveyMeters(model);
    places.forEach(survey::state);
    Map<Path, List<String>> labels = new LinkedHashMap<>();
    files.forEach(
        file -> labels.computeIfAbsent(file, unused -> spelledOnce(file, labels(file), monitor)));
    List<String> unused = new ArrayList<>();
    labels.forEach((file, own) -> survey.read(file, own).ifPresent(unused::add));
    survey.addUnmeasured(labels);
    if (survey.meters.isEmpty() && labels.size() > 1) {
      throw new BadInputException(unused.get(0));
    }
    if (!survey.meters.isEmpty()) {
      unused.forEach(monitor::warn);
    }
    return List.copyOf(survey.meters);
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  private static List<String> labels(Path file) {
    Table raw = ObservationFile.read(file, ObservationFormat.defaults());
    try {
      return Observations.meters(raw);
    } catch (BadInputException needsSetting) {
      // It may still be known by its name, and reading it then says which setting it needs.
      return List.of();
    }
  }

  /** The reader takes two spellings for two meters, and they would be at one place. */
  private static List<String> spelledOnce(Path file, List<String> labels, Monitor monitor) {
    Map<String, String> first = new LinkedHashMap<>();
    for (String label : labels) {
      String other = first.putIfAbsent(key(label), label);
      if (other != null && !MeterLabel.isQuantity(label)) {
        monitor.warn(
            "%s has both \"%s\" and \"%s\", and only the first is read. If they are one meter, spell them alike."
                .formatted(file, other, label));
      }
    }
    return List.copyOf(first.values());
  }

  private void state(String text) {
    int equals = text.indexOf('=');
    String place = text.substring(equals + 1).strip();
    Matcher kind = KIND.matcher(place);
    boolean hasKind = kind.matches();
    String object = hasKind ? kind.group(2).strip() : place;
    String name = equals < 0 ? object : text.substring(0, equals).strip();
    if (name.isEmpty() || object.isEmpty()) {
      throw new BadInputException(
          "--meter %s lacks a name. Write it like --meter FM01=C7.".formatted(text));
    }
    List<ObjectKind> kinds =
        hasKind
            ? List.of(ObjectKind.valueOf(kind.group(1).toUpperCase(Locale.ROOT)))
            : List.of(ObjectKind.values());
    Site site = inModel(object, kinds).orElseThrow(() -> unknown(text, object, kinds));
    if (stated.put(key(name), new Site(name, site.kind, site.object)) != null) {
      throw new BadInputException(
          "--meter names \"%s\" twice. Give each meter one place.".formatted(name));
    }
  }

  private BadInputException unknown(String text, String object, List<ObjectKind> kinds) {
    List<String> names =
        kinds.stream()
            .flatMap(kind -> objects.getOrDefault(kind, Map.of()).values().stream())
            .toList();
    return new BadInputException(
        "--meter %s: %s has no %s \"%s\". %s"
            .formatted(
                text,
                path,
                kinds.stream().map(ObjectKind::label).collect(Collectors.joining(" or ")),
                object,
                names.isEmpty()
                    ? "It has none at all, so name another kind."
                    : "The nearest name is " + Schema.nearest(object, names) + "."));
  }

  private Optional<Site> inModel(String name, List<ObjectKind> kinds) {
    return kinds.stream()
        .flatMap(
            kind ->
                Stream.ofNullable(objects.getOrDefault(kind, Map.of()).get(key(name)))
                    .map(object -> new Site(object, kind, object)))
        .findFirst();
  }

  private Optional<Site> statedSite(String label) {
    return MeterLabel.of(label).names().stream()
        .flatMap(name -> Stream.ofNullable(stated.get(key(name))))
        .findFirst();
  }

  private Optional<Site> site(String label) {
    return statedSite(label)
        .or(
            () ->
                MeterLabel.of(label).names().stream()
                    .flatMap(name -> inModel(name, List.of(ObjectKind.values())).stream())
                    .findFirst());
  }

  /** Adds a file's meters, and says what of it is left out. */
  private Optional<String> read(Path file, List<String> labels) {
    boolean placedWhole =
        statedSite(stem(file)).isPresent()
            && labels.stream().allMatch(label -> statedSite(label).isEmpty());
    List<String> known =
        placedWhole ? List.of() : labels.stream().filter(label -> site(label).isPresent()).toList();
    known.forEach(label -> add(site(label).orElseThrow(), label, file, label));
    if (known.isEmpty()) {
      Optional<Site> whole = site(stem(file));
      boolean byColumn = labels.size() == 1 && MeterLabel.of(stem(file)).variable().equals("flow");
      whole.ifPresent(site -> add(site, byColumn ? labels.get(0) : stem(file), file, site.object));
      return whole.isPresent()
          ? Optional.empty()
          : Optional.of(
              "%s is left out, because neither its name nor any in it%s is that of an object of %s. Say where its meter is, as in --meter \"%s=LINK\"."
                  .formatted(
                      file, labels.isEmpty() ? "" : " (" + list(labels) + ")", path, stem(file)));
    }
    List<String> others =
        labels.stream()
            .filter(label -> !known.contains(label) && !MeterLabel.isQuantity(label))
            .toList();
    return others.stream()
        .findFirst()
        .map(
            first ->
                "%s: no object of %s has the name of %s, so that is left out. If it is a meter, say where, as in --meter \"%s=LINK\"."
                    .formatted(file, path, list(others), first));
  }

  private static String list(List<String> labels) {
    return labels.stream()
            .limit(LISTED)
            .map(label -> '"' + label + '"')
            .collect(Collectors.joining(", "))
        + (labels.size() > LISTED ? " and " + (labels.size() - LISTED) + " more" : "");
  }

  /** Without files, stated meters have no measurements yet. One meter takes the only file. */
  private void addUnmeasured(Map<Path, List<String>> labels) {
    for (Site site : stated.values()) {
      if (labels.isEmpty()) {
        add(site, "", null, site.object);
      } else if (labels.size() == 1 && stated.size() == 1 && meters.isEmpty()) {
        add(site, "", labels.keySet().iterator().next(), site.name);
      } else if (!used.contains(site)) {
        List<String> all =
            Stream.concat(
                    labels.values().stream().flatMap(List::stream),
                    labels.keySet().stream().map(SurveyMeters::stem))
                .distinct()
                .toList();
        throw new BadInputException(
            "--meter names \"%s\", and no column, rows, sheet or file of the measurements has that name. Write --meter NAME=%s with one of: %s."
                .formatted(site.name, site.object, list(all)));
      }
    }
  }

  private void add(Site site, String label, @Nullable Path file, String inFile) {
    String named = MeterLabel.of(label).variable();
    String quantity = label.equalsIgnoreCase(site.object) ? "flow" : named;
    if (!site.kind.variables().contains(quantity)) {
      // SWMM reports no velocity at a node, and no depth on a subcatchment.
      return;
    }
    boolean reversed =
        !quantity.equals("depth")
            && site.kind == ObjectKind.LINK
            && Zones.isDrawnBackwards(model, site.object);
    String name =
        Meter.freeName(quantity.equals("flow") ? site.name : site.name + "_" + quantity, taken);
    taken.add(key(name));
    used.add(site);
    meters.add(
        new Meter(
            Meter.Use.CALIBRATION,
            new SeriesRequest(
                name, path, site.kind, site.object, reversed ? "reverse_" + quantity : quantity),
            file,
            ObservationFormat.builder().meter(inFile).build(),
            ""));
  }
}
