package org.stormcal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;
import org.stormcal.report.Digits;
import org.stormcal.run.Outcome;
import org.stormcal.swmm.Ancestry;
import org.stormcal.swmm.Metering;
import org.stormcal.swmm.Quantity;
import org.stormcal.swmm.Transfer;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** Says what the ranges hold and what they do not. */
final class Caveats {
  /** With fewer, the least and the greatest draw span less than 95%. */
  private static final int LEAST_DRAWS = 39;

  private static final double FAR_BEYOND = 1.5;
  private static final double MOST_CONTINUITY_ERROR = 10;
  private static final int MOST_NAMED = 6;

  private final TableBuilder table = new TableBuilder(header());

  static Table header() {
    return Table.of(Stream.of("topic", "status", "model", "text").map(Column::ofText).toList());
  }

  Table table() {
    return table.build();
  }

  private void add(String topic, boolean warns, String model, String text) {
    table.add(topic, warns ? "warn" : "note", model, text);
  }

  /** Adds those that concern all models. */
  void general(ResultFolder folder, int draws) {
    Table verdict = folder.verdict();
    if (verdict.rowCount() == 0) {
      add(
          "verdict",
          true,
          "",
          "The calibration has no verdict, so nothing shows that its posterior can be relied on.");
    } else if (!verdict.texts("status")[0].equals("pass")) {
      add(
          "verdict",
          true,
          "",
          "The calibration's verdict failed, and these ranges inherit its faults. It says: "
              + verdict.texts("finding")[0]);
    }
    add(
        "scope",
        false,
        "",
        "The ranges hold the uncertainty of the calibrated parameters alone. They leave out errors in the rain, in the model's structure and in all values that were not calibrated.");
    String chance =
        " A probability is good to about %d points, and one of 0 means below about %s."
            .formatted(
                Math.round(Math.min(100, 98 / Math.sqrt(draws))),
                Digits.chance(1 - Math.pow(0.05, 1.0 / draws)));
    add(
        "draws",
        draws < LEAST_DRAWS,
        "",
        draws < LEAST_DRAWS
            ? "With only %d draw%s, a range runs from the least to the greatest and holds about %s, not 95%%. Take %d or more."
                    .formatted(
                        draws,
                        draws == 1 ? "" : "s",
                        Digits.percent((draws - 1.0) / (draws + 1)),
                        ScenarioSettings.DEFAULT_DRAWS)
                + chance
            : "The ranges are the central 95%% of %d draws.".formatted(draws) + chance);
    List<String> rain =
        folder.parameters.list().stream()
            .filter(one -> one.property().equalsIgnoreCase("rain"))
            .map(Parameter::name)
            .toList();
    if (!rain.isEmpty()) {
      add(
          "rain",
          true,
          "",
          "The calibration corrected its gauges (%s), and each draw scales the scenario's rain likewise. That suits a record from those gauges, but hardly a design storm."
              .formatted(named(rain)));
    }
    if (folder.meters().isEmpty()) {
      add(
          "meters",
          true,
          "",
          "The calibration's folder does not say where its meters stood, so places that no meter informs are not marked.");
    }
  }

  void storm(String model, HeaviestRain rain, HeaviestRain calibrated) {
    if (calibrated.dayMm() == 0 && rain.dayMm() > 0) {
      add(
          "storm",
          true,
          model,
          "The storm has up to %s, and the calibration's folder shows no rain to compare that with."
              .formatted(rain.describe()));
    } else if (rain.exceeds(calibrated, FAR_BEYOND)) {
      add(
          "storm",
          true,
          model,
          "The storm is far beyond those calibrated on: %s, against %s. What only such a storm brings about, such as runoff from pervious ground, was never measured, so the ranges may be too narrow."
              .formatted(rain.describe(), calibrated.describe()));
    }
  }

  /** Adds the objects that parameters lose or gain, once for all parameters with the same. */
  void parameters(Case scenario) {
    shifts(
        scenario,
        Transfer.Shift::lost,
        "%s no longer find%s %s. Any of these that the model still has, under whatever name, keep their uncalibrated values.");
    shifts(
        scenario,
        Transfer.Shift::gained,
        "%s newly take%s in %s, where the draws now apply although no measurement bears on that.");
    Ancestry values = scenario.transfer().values();
    if (values.calibrated() > 0) {
      add(
          "values",
          true,
          scenario.name(),
          "%d of the %d values that the parameters change seem to be calibrated already, as at %s. Each draw changes them a second time."
              .formatted(values.calibrated(), values.total(), values.example()));
    } else if (values.other() > 0) {
      // A plan seldom changes more than a quarter of them.
      add(
          "values",
          4 * values.other() > values.total(),
          scenario.name(),
          "%d of the %d values that the parameters change differ from the model that was calibrated, as at %s. Each draw acts on the new values."
              .formatted(values.other(), values.total(), values.example()));
    }
  }

  private void shifts(Case scenario, Function<Transfer.Shift, List<String>> objects, String form) {
    Map<List<String>, List<String>> alike = new LinkedHashMap<>();
    scenario.transfer().shifts().stream()
        .filter(shift -> !objects.apply(shift).isEmpty())
        .forEach(
            shift ->
                alike
                    .computeIfAbsent(objects.apply(shift), unused -> new ArrayList<>())
                    .add(shift.parameter()));
    alike.forEach(
        (names, parameters) ->
            add(
                "parameters",
                true,
                scenario.name(),
                form.formatted(
                    (parameters.size() == 1 ? "Parameter " : "Parameters ") + named(parameters),
                    parameters.size() == 1 ? "s" : "",
                    named(names))));
  }

  /** Adds the places that no meter informs. */
  void meters(CaseRuns ensemble) {
    Case scenario = ensemble.scenario;
    List<String> nodes = ensemble.objects(Quantity.FLOOD_VOLUME);
    int start = scenario.template().start(Quantity.FLOOD_VOLUME);
    int[] good = ensemble.good();
    Set<String> outfalls = Set.copyOf(ensemble.objects(Quantity.SPILLS));
    for (String where : List.of(Metering.NONE, Metering.BELOW)) {
      // An outfall below a meter has nothing but its link's flow.
      int[] there =
          IntStream.range(0, nodes.size())
              .filter(i -> scenario.metering("node", nodes.get(i)).equals(where))
              .filter(i -> where.equals(Metering.NONE) || !outfalls.contains(nodes.get(i)))
              .toArray();
      List<String> flooding =
          Arrays.stream(there)
              .filter(
                  i ->
                      CentralRange.share(ensemble.figure(start + i, good), volume -> volume > 0)
                          > 0)
              .mapToObj(nodes::get)
              .toList();
      if (there.length > 0) {
        String form =
            where.equals(Metering.NONE)
                ? "No meter informs %d of the %d nodes (%s): their water passes none, so their ranges rest on the priors and on factors learnt elsewhere."
                : "Below the last meter lie %d of the %d nodes (%s): no meter saw what joins there.";
        add(
            "meters",
            !flooding.isEmpty(),
            scenario.name(),
            form.formatted(
                    there.length,
                    nodes.size(),
                    named(Arrays.stream(there).mapToObj(nodes::get).toList()))
                + (flooding.isEmpty() ? "" : " Of these, " + named(flooding) + " may flood."));
      }
    }
  }

  /** Adds the runs that failed, or that lost or made water. */
  void runs(CaseRuns ensemble) {
    List<Outcome> failed = ensemble.outcomes.stream().filter(outcome -> !outcome.isOk()).toList();
    if (!failed.isEmpty()) {
      add(
          "runs",
          true,
          ensemble.name(),
          "%d of %d runs failed and are left out. They may be the worst cases, so the risk may be higher. The first: %s"
              .formatted(failed.size(), ensemble.outcomes.size(), failed.get(0).message()));
    }
    long unbalanced =
        ensemble.outcomes.stream()
            .map(Outcome::health)
            .filter(Objects::nonNull)
            .filter(
                health ->
                    Math.abs(health.runoff()) > MOST_CONTINUITY_ERROR
                        || Math.abs(health.routing()) > MOST_CONTINUITY_ERROR)
            .count();
    if (unbalanced > 0) {
      add(
          "continuity",
          true,
          ensemble.name(),
          "%d of %d runs have a continuity error above %.0f%%, so their volumes are in doubt. Try a shorter ROUTING_STEP or WET_STEP."
              .formatted(unbalanced, ensemble.outcomes.size(), MOST_CONTINUITY_ERROR));
    }
  }

  private static String named(List<String> names) {
    int shown = names.size() > MOST_NAMED ? MOST_NAMED - 1 : names.size() - 1;
    return shown == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, shown))
            + " and "
            + (names.size() > MOST_NAMED ? (names.size() - shown) + " more" : names.get(shown));
  }
}
