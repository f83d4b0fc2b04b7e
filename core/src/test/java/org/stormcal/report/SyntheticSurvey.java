package org.stormcal.report;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.Events;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.Meters;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.Verdict;
import org.stormcal.errormodel.Finding;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.table.Times;

/**
 * Made-up results of a survey with five factors in each zone and five storms of 100 readings. Meter
 * 2 reads double. The last zone's last factor is the highest. Every name ends in the suffix.
 *
 * @param side each zone is a square of so many links a side, each with a subcatchment
 */
record SyntheticSurvey(int meterCount, int side, String suffix) {
  private static final List<String> GROUPS =
      List.of("imperviousness", "width", "n_impervious", "storage_impervious", "n_conduit");
  private static final int DRAWS = 4_000;
  private static final int STEPS = 100;
  private static final int ZONES_ACROSS = 8;
  private static final long START = Times.millis(LocalDateTime.of(2024, 6, 11, 0, 0));

  ReportData data() {
    List<Parameter> factors = new ArrayList<>();
    for (String group : GROUPS) {
      names()
          .forEach(
              zone ->
                  factors.add(
                      Parameter.scaling(group + "." + zone, 0.5, 1.5)
                          .withZoning(new Zoning(group + suffix, zone, 0.5))));
    }
    Parameters parameters = new Parameters(factors);
    List<String> unknowns = new ArrayList<>(parameters.names());
    names().forEach(name -> unknowns.addAll(List.of("sigma_e." + name, "sigma_b." + name)));
    double[] means = new Random(1).doubles(unknowns.size(), 0.8, 1.2).toArray();
    means[factors.size() - 1] = 1.4;
    Table bands =
        Table.concat(
            Stream.of("calibration", "validation")
                .flatMap(event -> IntStream.range(0, meterCount).mapToObj(m -> bands(event, m)))
                .toList());
    SyntheticResult plain = new SyntheticResult(factors.size(), meterCount, STEPS, suffix);
    Table likelihood = plain.likelihood();
    List<MeterBalance> balance = MeterBalance.of(Events.of(bands, likelihood), meters());
    return new ReportData(
        "Synthetic survey" + suffix,
        parameters.toTable(),
        draws(unknowns, means),
        diagnostics(unknowns, means),
        likelihood,
        Verdict.withPrediction(
            Verdict.with(PosteriorCheck.header(), fitted(balance)), bands, likelihood),
        bands,
        null,
        null,
        null,
        Table.concat(names().map(plain::leaveOneOut).toList()),
        Table.concat(names().map(name -> plain.sensitivity(name, parameters)).toList()),
        null,
        new Survey(meters(), balance, shapes()));
  }

  private List<Finding> fitted(List<MeterBalance> balance) {
    return Stream.concat(
            names()
                .map(
                    name -> Finding.of("fit", false, 0.9, 0.5, "The model fits " + name + ".", "")),
            MeterBalance.findings(balance).stream())
        .toList();
  }

  private String name(int meter) {
    return "meter" + meter + suffix;
  }

  private Stream<String> names() {
    return IntStream.range(0, meterCount).mapToObj(this::name);
  }

  /** The zones drain west along their row, and then south. */
  private static int downstream(int meter) {
    return meter % ZONES_ACROSS > 0 ? meter - 1 : meter - ZONES_ACROSS;
  }

  private int zonesAbove(int meter) {
    return 1
        + IntStream.range(0, meterCount)
            .filter(other -> downstream(other) == meter)
            .map(this::zonesAbove)
            .sum();
  }

  private Meters meters() {
    TableBuilder table = new TableBuilder(Meters.header());
    for (int m = 0; m < meterCount; m++) {
      table.add(
          "calibration",
          name(m),
          name(m),
          "a.inp",
          "link",
          m + "-0-0",
          name(m),
          m == 0 ? "" : name(downstream(m)),
          "yes");
    }
    return new Meters(table.build());
  }

  private Table shapes() {
    TableBuilder table =
        new TableBuilder(
            Table.of(
                Column.ofText("kind"),
                Column.ofText("object"),
                Column.ofNumbers("x"),
                Column.ofNumbers("y"),
                Column.ofText("zone")));
    for (int m = 0; m < meterCount; m++) {
      for (int k = 0; k < side * side; k++) {
        String object = m + "-" + k % side + "-" + k / side;
        int column = m % ZONES_ACROSS * side + k % side;
        int row = m / ZONES_ACROSS * side + k / side;
        double x = 12_130_800 + 50.0 * column;
        double y = 3_480_990 + 50.0 * row;
        boolean south = k >= side || column == 0;
        table.add("node", object, x, y, name(m));
        table.add("link", object, x, y, name(m));
        table.add("link", object, south ? x : x - 50, south ? y - 50 : y, name(m));
        for (int corner = 0; corner < 4; corner++) {
          table.add(
              "subcatchment",
              object,
              x + (corner < 2 ? -25 : 25),
              y + (corner % 3 == 0 ? -25 : 25),
              name(m));
        }
      }
    }
    return table.build();
  }

  private Table bands(String event, int meter) {
    boolean fitted = event.equals("calibration");
    TableBuilder table = new TableBuilder(Bands.header().bands());
    Random random = new Random(1_000L * meter + (fitted ? 0 : 1));
    int size = zonesAbove(meter);
    for (int storm = 1; storm <= (fitted ? 3 : 2); storm++) {
      double rain =
          (meter == 2 ? 2 : 1) * (fitted ? 1 : 0.95) * (0.92 + 0.16 * random.nextDouble());
      for (int i = 0; i < STEPS; i++) {
        double flow = size * (5 + 40 * storm * Math.exp(-Math.pow(8.0 * i / STEPS - 3, 2)));
        double noise = random.nextGaussian();
        table.add(
            event,
            name(meter),
            START + 86_400_000L * (storm + (fitted ? 0 : 30)) + 300_000L * i,
            "L/s",
            flow * rain * (1 + 0.05 * noise),
            flow / size / 10,
            "mm/h",
            1.2 * flow,
            flow,
            0.6 * flow,
            1.6 * flow,
            0.95 * flow,
            flow,
            1.05 * flow,
            0.75 * flow,
            1.25 * flow,
            noise,
            storm,
            8.0 * storm,
            0);
      }
    }
    return table.build();
  }

  private static Table draws(List<String> names, double[] means) {
    Random random = new Random(2);
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < means.length; j++) {
      double mean = means[j];
      columns.add(
          Column.ofNumbers(
              names.get(j),
              DoubleStream.generate(() -> mean + 0.05 * random.nextGaussian())
                  .limit(DRAWS)
                  .toArray()));
    }
    return Table.of(columns)
        .with(
            Column.ofIntegers(
                "ensemble", IntStream.range(0, DRAWS).map(i -> 4 * i / DRAWS).toArray()));
  }

  private static Table diagnostics(List<String> names, double[] means) {
    return Table.of(
        Column.ofText("name", names.toArray(String[]::new)),
        Column.ofNumbers("mean", means),
        Column.ofNumbers("mode", means),
        Column.ofNumbers("sd", Vectors.filled(means.length, 0.05)),
        Column.ofNumbers("q025", Arrays.stream(means).map(mean -> mean - 0.1).toArray()),
        Column.ofNumbers("q975", Arrays.stream(means).map(mean -> mean + 0.1).toArray()));
  }
}
