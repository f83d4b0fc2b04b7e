package org.stormcal.emulator;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameters;

/**
 * Finds the reservoir's width, slope, roughness and imperviousness among the parameters, by their
 * properties. Several parameters of one property count by their geometric mean.
 */
final class SurfaceFactors {
  private final double[] releasePower;
  private final double[] imperviousPower;
  private final double[] reference;

  SurfaceFactors(Parameters parameters) {
    releasePower = powers(parameters, Map.of("width", 1.0, "slope", 0.5, "n_impervious", -1.0));
    imperviousPower = powers(parameters, Map.of("imperviousness", 1.0));
    reference =
        parameters.list().stream()
            .mapToDouble(p -> p.change() == Change.SET ? (p.lower() + p.upper()) / 2 : 1)
            .toArray();
  }

  private static double[] powers(Parameters parameters, Map<String, Double> powerOf) {
    List<String> properties =
        parameters.list().stream()
            .map(
                p ->
                    p.change() == Change.SHIFT || p.lower() <= 0
                        ? ""
                        : p.property().toLowerCase(Locale.ROOT))
            .toList();
    return properties.stream()
        .mapToDouble(
            property ->
                powerOf.getOrDefault(property, 0.0) / Collections.frequency(properties, property))
        .toArray();
  }

  LinearReservoir.Surface at(double[] point) {
    return new LinearReservoir.Surface(
        product(point, releasePower), product(point, imperviousPower));
  }

  private double product(double[] point, double[] powers) {
    double logarithm = 0;
    for (int j = 0; j < point.length; j++) {
      if (powers[j] != 0) {
        logarithm += powers[j] * Math.log(Math.max(point[j] / reference[j], 1e-6));
      }
    }
    return Math.exp(logarithm);
  }
}
