package org.stormcal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stormcal.swmm.DigestTemplate;
import org.stormcal.swmm.Metering;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.Quantity;
import org.stormcal.swmm.Readout;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.Transfer;
import org.stormcal.task.BadInputException;

/**
 * One model of a scenario, ready to run.
 *
 * @param name what the tables call it
 */
record Case(String name, Transfer transfer, DigestTemplate template, Metering metering) {
  /** Of the meters, and of the outfalls, if the user chooses no bands. */
  private static final int USUAL_BANDS = 4;

  /** Reads and checks the models, and the objects that the settings name. */
  static List<Case> all(ResultFolder folder, ScenarioSettings settings) {
    List<Case> cases = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<Place> meters = folder.meters();
    for (Path path : settings.models()) {
      Model model = Model.read(path);
      Transfer transfer =
          Transfer.of(model, folder.calibrated, folder.parameters, folder.mode, folder.draws);
      Metering metering =
          new Metering(model, meters.stream().map(meter -> meter.in(path)).toList());
      List<SeriesRequest> bands =
          (settings.bands().isEmpty()
                  ? usualBands(transfer, meters, folder.dryHours())
                  : settings.bands())
              .stream()
                  .filter(place -> metering.has(place.kind(), place.object()))
                  .map(place -> place.in(path))
                  .toList();
      cases.add(
          new Case(
              name(path, settings.models(), taken),
              transfer,
              new DigestTemplate(transfer.variation(), bands, folder.dryHours()),
              metering));
    }
    cases.forEach(one -> one.requireUnitOf(cases.get(0)));
    settings.thresholds().forEach(threshold -> requireFound(threshold, cases));
    for (Place band : settings.bands()) {
      if (cases.stream().noneMatch(one -> one.metering.has(band.kind(), band.object()))) {
        // This refuses it, with the nearest names.
        Readout.of(cases.get(0).model(), List.of(band.in(cases.get(0).model().path())));
      }
    }
    return cases;
  }

  private static List<Place> usualBands(Transfer transfer, List<Place> meters, double dryHours) {
    List<String> outfalls =
        new DigestTemplate(transfer.variation(), List.of(), dryHours).objects(Quantity.SPILLS);
    return Stream.concat(
            outfalls.stream()
                .limit(USUAL_BANDS)
                .map(name -> new Place(ObjectKind.NODE, name, "flow")),
            meters.stream()
                .filter(meter -> meter.kind().variables().contains(meter.variable()))
                .limit(USUAL_BANDS))
        .distinct()
        .toList();
  }

  /** Returns the file's name, or its path where that would not tell it from another. */
  private static String name(Path path, List<Path> all, Set<String> taken) {
    boolean shared =
        all.stream()
            .anyMatch(
                other ->
                    !other.equals(path) && Objects.equals(other.getFileName(), path.getFileName()));
    String plain = String.valueOf(shared ? path : path.getFileName());
    String name = plain;
    for (int n = 2; !taken.add(name); n++) {
      name = plain + " (" + n + ")";
    }
    return name;
  }

  private void requireUnitOf(Case first) {
    String own = Quantity.PEAK_FLOW.unit(model());
    String wanted = Quantity.PEAK_FLOW.unit(first.model());
    if (!own.equals(wanted)) {
      throw new BadInputException(
          "%s has its flows in %s, but %s in %s, so they cannot be compared. Give models with the same FLOW_UNITS."
              .formatted(model().path(), own, first.model().path(), wanted));
    }
  }

  private static void requireFound(Threshold threshold, List<Case> cases) {
    for (Case one : cases) {
      for (Quantity quantity : Quantity.values()) {
        if (threshold.object().isEmpty()
            || one.template.objects(quantity).stream()
                .anyMatch(name -> threshold.covers(quantity, name))) {
          return;
        }
      }
    }
    throw new BadInputException(
        "The threshold %s finds no %s \"%s\" in %s. Check its name and its kind."
            .formatted(
                threshold.subject(),
                threshold.kind(),
                threshold.object(),
                cases.stream().map(Case::name).collect(Collectors.joining(" or "))));
  }

  Model model() {
    return template.model();
  }

  /** Returns how a node, an outfall or a link lies to the meters. */
  String metering(String kind, String object) {
    return metering.of(kind.equals("link") ? ObjectKind.LINK : ObjectKind.NODE, object);
  }
}
