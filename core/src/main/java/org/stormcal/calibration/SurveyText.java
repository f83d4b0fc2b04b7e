package org.stormcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.MeterFit;
import org.stormcal.assessment.ZoneEstimates;
import org.stormcal.errormodel.Finding;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;

/** The middle of a survey's summary: a line for each meter, and the parameters by group. */
final class SurveyText {
  /** So many groups fit beside each other on a terminal. */
  private static final int GROUPS_ACROSS = 6;

  /** Up to so many parameters without a zone get a line each. */
  private static final int MOST_LISTED = 12;

  private SurveyText() {}

  static String of(CalibrationResult result) {
    Table diagnostics = result.posterior().diagnostics();
    List<MeterFit> fits =
        MeterFit.of(result.bands().bands(), result.posterior().likelihood(), result.meters());
    return meters(fits, result.balance())
        + factors(ZoneEstimates.of(result.parameters(), diagnostics))
        + others(Parameters.fromTable(result.parameters()), diagnostics)
        + "\nsummary.csv has every parameter, and settings.csv what was read at each meter.\n"
        + result.emulator().map(emulator -> emulator(emulator.statistics())).orElse("");
  }

  static String meters(List<MeterFit> fits, List<MeterBalance> balance) {
    List<String> events = fits.stream().map(MeterFit::event).distinct().toList();
    List<String> headings = new ArrayList<>(List.of("meter"));
    events.forEach(event -> headings.addAll(List.of(event, "volume", "storms")));
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (String meter : fits.stream().map(MeterFit::meter).distinct().toList()) {
      List<String> row = new ArrayList<>(List.of(meter));
      events.forEach(
          event ->
              row.addAll(
                  MeterFit.find(fits, meter, event)
                      .map(SurveyText::cells)
                      .orElse(List.of("-", "-", "-"))));
      MeterBalance.note(balance, meter)
          .ifPresent(amount -> row.add("! " + amount + " than other meters imply"));
      rows.add(row);
    }
    return "\nNash-Sutcliffe before and after, the error of volume, and the storms within the tolerances:\n"
        + aligned(rows);
  }

  private static List<String> cells(MeterFit fit) {
    return List.of(
        Finding.text("%.2f -> %.2f %s", fit.nseBefore(), fit.nse(), fit.grade().label()),
        Double.isNaN(fit.volumeError())
            ? "-"
            : Finding.text("%+d%%", Math.round(100 * fit.volumeError())),
        fit.within() + "/" + fit.storms());
  }

  static String factors(ZoneEstimates factors) {
    StringBuilder text = new StringBuilder();
    List<String> all = factors.groups();
    for (int from = 0; from < all.size(); from += GROUPS_ACROSS) {
      List<String> groups = all.subList(from, Math.min(all.size(), from + GROUPS_ACROSS));
      List<List<String>> rows = new ArrayList<>();
      rows.add(Stream.concat(Stream.of("zone"), groups.stream()).toList());
      for (String zone : factors.zones()) {
        rows.add(
            Stream.concat(
                    Stream.of(zone),
                    groups.stream()
                        .map(
                            group ->
                                factors.find(group, zone).map(SurveyText::estimate).orElse("-")))
                .toList());
      }
      text.append(from == 0 ? "\nEach zone's factors, as mean (sd):\n" : "\n")
          .append(aligned(rows));
    }
    return text.toString();
  }

  private static String estimate(ZoneEstimates.Factor factor) {
    int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(factor.parameter().span() / 4)));
    return Finding.text("%." + decimals + "f (%." + decimals + "f)", factor.mean(), factor.sd());
  }

  /** Tells the parameters without a zone: each if they are few, and else the range of like ones. */
  static String others(Parameters parameters, Table diagnostics) {
    List<Parameter> others =
        parameters.list().stream().filter(parameter -> parameter.zoning() == null).toList();
    List<String> names = Arrays.asList(diagnostics.texts("name"));
    BiFunction<Parameter, String, Double> cell =
        (parameter, column) -> diagnostics.numbers(column)[names.indexOf(parameter.name())];
    List<List<String>> rows = new ArrayList<>();
    if (others.size() <= MOST_LISTED) {
      rows.add(List.of("parameter", "mean", "sd", "2.5%", "97.5%", "mode"));
      others.forEach(
          one ->
              rows.add(
                  Stream.concat(
                          Stream.of(one.name()),
                          Stream.of("mean", "sd", "q025", "q975", "mode")
                              .map(column -> Finding.text("%.4g", cell.apply(one, column))))
                      .toList()));
    } else {
      rows.add(List.of("property", "parameters", "lowest mean", "highest mean"));
      Comparator<Parameter> byMean = Comparator.comparingDouble(one -> cell.apply(one, "mean"));
      Function<Parameter, String> told =
          one -> Finding.text("%s %.3g", one.name(), cell.apply(one, "mean"));
      others.stream()
          .collect(
              Collectors.groupingBy(
                  one -> one.property() + " (" + one.change().name().toLowerCase(Locale.ROOT) + ")",
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach(
              (property, alike) ->
                  rows.add(
                      List.of(
                          property,
                          Integer.toString(alike.size()),
                          told.apply(Collections.min(alike, byMean)),
                          told.apply(Collections.max(alike, byMean)))));
    }
    return others.isEmpty() ? "" : "\n" + aligned(rows);
  }

  private static String emulator(Table statistics) {
    double[] errors = statistics.numbers("loo_relative");
    int worst = Vectors.indexOfLargest(errors);
    return Finding.text(
        "Emulator: the largest leave-one-out error is %.1f%% of the spread between runs, at %s.\n",
        100 * errors[worst], statistics.texts("series")[worst]);
  }

  /**
   * Sets the first column left and the rest right. Cells beyond the headings follow as they are.
   */
  private static String aligned(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElseThrow())
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int j = 0; j < row.size(); j++) {
        String padding = j < widths.length ? " ".repeat(widths[j] - row.get(j).length()) : "";
        line.add(j == 0 ? row.get(j) + padding : padding + row.get(j));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
