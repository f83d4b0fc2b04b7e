package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/**
 * The storm volumes of a made-up survey on a random tree, whose meter 0 is the outlet. Each storm's
 * rain is wrong by 20% for all and by 8% in each zone, and each meter's gain by 5%.
 */
final class SyntheticBalance {
  private static final int STORMS = 5;

  final int[] downstream;
  final double[] gain;
  final double[] zoneError;
  private final double[] area;
  private final Random random;

  SyntheticBalance(int meters, double zoneSd, long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    downstream =
        IntStream.range(0, meters)
            .map(m -> m == 0 ? -1 : m - 1 - random.nextInt(Math.min(m, 4)))
            .toArray();
    gain = factors(meters, 0.05);
    zoneError = factors(meters, zoneSd);
    area = factors(meters, 0.5);
  }

  /** Returns equal zones in a row, with exact meters. */
  static SyntheticBalance chain(int meters) {
    SyntheticBalance chain = new SyntheticBalance(meters, 0, 1);
    Arrays.setAll(chain.downstream, m -> m - 1);
    Arrays.fill(chain.gain, 1);
    Arrays.fill(chain.area, 1);
    return chain;
  }

  private double[] factors(int count, double sd) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.exp(sd * random.nextGaussian()))
        .toArray();
  }

  boolean isLeaf(int meter) {
    return Arrays.stream(downstream).noneMatch(next -> next == meter);
  }

  Meters meters() {
    TableBuilder table = new TableBuilder(Meters.header());
    for (int m = 0; m < gain.length; m++) {
      table.add(
          "calibration",
          "M" + m,
          "M" + m,
          "a.inp",
          "link",
          "P" + m,
          "Z" + m,
          downstream[m] < 0 ? "" : "Z" + downstream[m],
          "yes");
    }
    return new Meters(table.build());
  }

  Table events() {
    TableBuilder table =
        new TableBuilder(
            Table.of(
                Column.ofText("event"),
                Column.ofText("series"),
                Column.ofIntegers("storm"),
                Column.ofText("model"),
                Column.ofNumbers("observed_volume_m3"),
                Column.ofNumbers("volume_m3"),
                Column.ofText("volume_ok")));
    double[] depth = factors(STORMS, 0.5);
    double[] gauge = factors(STORMS, 0.2);
    for (int storm = 0; storm < STORMS; storm++) {
      double[] local = factors(gain.length, 0.08);
      double[] model = new double[gain.length];
      double[] truth = new double[gain.length];
      for (int zone = 0; zone < gain.length; zone++) {
        for (int at = zone; at >= 0; at = downstream[at]) {
          model[at] += area[zone] * depth[storm];
          truth[at] += area[zone] * depth[storm] * gauge[storm] * local[zone] * zoneError[zone];
        }
      }
      for (int m = 0; m < gain.length; m++) {
        table.add(
            "calibration", "M" + m, storm + 1, "uncalibrated", gain[m] * truth[m], model[m], "yes");
      }
    }
    return table.build();
  }

  List<MeterBalance> flagged() {
    return flagged(events(), meters());
  }

  static List<MeterBalance> flagged(Table events, Meters meters) {
    return MeterBalance.of(events, meters).stream().filter(MeterBalance::disagrees).toList();
  }
}
