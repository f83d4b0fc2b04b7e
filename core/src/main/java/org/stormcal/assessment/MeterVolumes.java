package org.stormcal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stormcal.table.Table;

/**
 * The water that each flow meter saw in storms, against the model as it stands. What all meters
 * share in a storm is taken out, so meters that missed different storms can be compared.
 *
 * @param downstream the index of the next flow meter, or −1
 * @param simulated the model's volume in a typical storm
 * @param excess the logarithm of the measured volume over the simulated one
 */
record MeterVolumes(List<String> names, int[] downstream, double[] simulated, double[] excess) {
  private static final int SWEEPS = 50;

  private record Cell(int meter, int storm, double measured, double simulated) {}

  static MeterVolumes of(Table events, Meters meters) {
    Table places = meters.table();
    double[] measured = events.numbers("observed_volume_m3");
    double[] simulated = events.numbers("volume_m3");
    List<String> zones = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Map<List<String>, Integer> storms = new HashMap<>();
    List<Cell> cells = new ArrayList<>();
    for (int row = 0; row < measured.length; row++) {
      if (!events.column("model").text(row).equals("uncalibrated")
          || events.column("volume_ok").text(row).isEmpty()
          || !(measured[row] * simulated[row] > 0)) {
        continue;
      }
      int at = meters.row(events.column("event").text(row), events.column("series").text(row));
      if (at >= 0 && places.column("outflow").text(at).equals("yes")) {
        String zone = places.column("zone").text(at);
        if (!zones.contains(zone)) {
          zones.add(zone);
          names.add(places.column("meter").text(at));
        }
        List<String> storm =
            List.of(places.column("model").text(at), events.column("storm").text(row));
        storms.putIfAbsent(storm, storms.size());
        cells.add(
            new Cell(
                zones.indexOf(zone),
                storms.getOrDefault(storm, 0),
                Math.abs(measured[row]),
                Math.abs(simulated[row])));
      }
    }
    double[] sizes = byMeter(cells, zones.size(), storms.size(), cell -> Math.log(cell.simulated));
    return new MeterVolumes(
        names,
        zones.stream().mapToInt(zone -> next(zone, zones, places)).toArray(),
        Arrays.stream(sizes).map(Math::exp).toArray(),
        byMeter(
            cells, zones.size(), storms.size(), cell -> Math.log(cell.measured / cell.simulated)));
  }

  /** Follows the water through zones whose flow is not known, such as those of level meters. */
  private static int next(String zone, List<String> measured, Table places) {
    List<String> all = Arrays.asList(places.texts("zone"));
    String at = zone;
    for (int step = 0; step < all.size() && !at.isEmpty() && all.contains(at); step++) {
      at = places.column("downstream").text(all.indexOf(at));
      if (measured.contains(at)) {
        return at.equals(zone) ? -1 : measured.indexOf(at);
      }
    }
    return -1;
  }

  /**
   * Fits a value as a meter's part plus a storm's part, and returns the meters' parts. A storm
   * counts by its share of the meter's water.
   */
  private static double[] byMeter(
      List<Cell> cells, int meters, int storms, ToDoubleFunction<Cell> value) {
    double[] total = new double[meters];
    cells.forEach(cell -> total[cell.meter] += cell.simulated);
    double[] ofMeter = new double[meters];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[] sum = new double[storms];
      double[] weight = new double[storms];
      for (Cell cell : cells) {
        double share = cell.simulated / total[cell.meter];
        sum[cell.storm] += share * (value.applyAsDouble(cell) - ofMeter[cell.meter]);
        weight[cell.storm] += share;
      }
      Arrays.fill(ofMeter, 0);
      for (Cell cell : cells) {
        ofMeter[cell.meter] +=
            cell.simulated
                / total[cell.meter]
                * (value.applyAsDouble(cell) - sum[cell.storm] / weight[cell.storm]);
      }
    }
    return ofMeter;
  }

  int size() {
    return names.size();
  }

  int[] upstream(int meter) {
    return IntStream.range(0, size()).filter(other -> downstream[other] == meter).toArray();
  }

  /**
   * Returns by how much each meter's excess moves with each zone's: the zone's share in the water
   * at the meter. Water that the model loses in a zone is as uncertain as water that it adds.
   */
  double[][] shares() {
    double[] arriving = new double[size()];
    for (int meter = 0; meter < size(); meter++) {
      if (downstream[meter] >= 0) {
        arriving[downstream[meter]] += simulated[meter];
      }
    }
    double[][] shares = new double[size()][size()];
    for (int zone = 0; zone < size(); zone++) {
      double water = Math.abs(simulated[zone] - arriving[zone]);
      int at = zone;
      for (int step = 0; step < size() && at >= 0; step++) {
        shares[at][zone] = Math.min(1, water / simulated[at]);
        at = downstream[at];
        water *= at < 0 ? 1 : Math.min(1, simulated[at] / arriving[at]);
      }
    }
    return shares;
  }
}
