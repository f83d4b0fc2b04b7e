package org.stormcal.parameter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * A prior on a parameter's bounds. It is written {@code beta(mode=1, concentration=4)}, {@code
 * uniform}, {@code normal(mean=1, sd=0.2)} or {@code lognormal(median=1, sd=0.3)}, where the last
 * sd is that of the logarithm. Every argument has a default, and the last two are cut at the
 * bounds.
 */
public final class Prior {
  private enum Family {
    BETA,
    UNIFORM,
    NORMAL,
    LOGNORMAL
  }

  private static final Pattern FORM =
      Pattern.compile("(beta|uniform|normal|lognormal)(?:\\((.*)\\))?");
  private static final double DEFAULT_CONCENTRATION = 4;

  private final Family family;
  private final double lower;
  private final double upper;
  private final double first;
  private final double second;
  private final String text;

  private Prior(
      Family family, double lower, double upper, double first, double second, String text) {
    this.family = family;
    this.lower = lower;
    this.upper = upper;
    this.first = first;
    this.second = second;
    this.text = text;
  }

  /** Reads a prior. It centres on {@code neutral} by default, or mid-way if that is NaN. */
  static Prior parse(String written, double lower, double upper, double neutral) {
    String compact =
        written.replaceAll("\\s", "").toLowerCase(Locale.ROOT).replaceFirst("^log[-_]", "log");
    Matcher form = FORM.matcher(compact.isEmpty() ? "beta" : compact);
    if (!form.matches()) {
      throw refusal(written, "is unknown");
    }
    double middle = (lower + upper) / 2;
    double centre = neutral >= lower && neutral <= upper ? neutral : middle;
    Family family = Family.valueOf(form.group(1).toUpperCase(Locale.ROOT));
    if (family == Family.LOGNORMAL && lower <= 0) {
      throw refusal(written, "needs a lower bound above 0");
    }
    Map<String, Double> arguments = new LinkedHashMap<>();
    switch (family) {
      case BETA -> {
        arguments.put("mode", Double.isNaN(neutral) ? middle : neutral);
        arguments.put("concentration", DEFAULT_CONCENTRATION);
      }
      case NORMAL -> {
        arguments.put("mean", centre);
        arguments.put("sd", (upper - lower) / 4);
      }
      case LOGNORMAL -> {
        arguments.put("median", centre);
        arguments.put("sd", Math.log(upper / lower) / 4);
      }
      case UNIFORM -> {}
    }
    readArguments(written, form.group(2), arguments);
    if (family == Family.UNIFORM) {
      return new Prior(family, lower, upper, 1, 1, "uniform");
    }
    String text =
        arguments.entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(", ", form.group(1) + "(", ")"));
    List<Double> values = List.copyOf(arguments.values());
    double location = values.get(0);
    double spread = values.get(1);
    if (spread <= 0 || (family == Family.LOGNORMAL && location <= 0)) {
      throw refusal(written, "has an argument that must be above 0");
    }
    if (family == Family.BETA) {
      double u = Math.max(0.1, Math.min(0.9, (location - lower) / (upper - lower)));
      return new Prior(family, lower, upper, 1 + spread * u, 1 + spread * (1 - u), text);
    }
    Prior prior =
        new Prior(
            family,
            lower,
            upper,
            family == Family.NORMAL ? location : Math.log(location),
            spread,
            text);
    if (prior.uncut().probability(lower, upper) < 1e-6) {
      throw refusal(written, "lies almost wholly outside the bounds");
    }
    return prior;
  }

  private static void readArguments(
      String written, @Nullable String list, Map<String, Double> arguments) {
    if (list == null || list.isEmpty()) {
      return;
    }
    List<String> names = List.copyOf(arguments.keySet());
    String[] items = list.split(",", -1);
    for (int i = 0; i < items.length; i++) {
      int equals = items[i].indexOf('=');
      String name =
          equals >= 0 ? items[i].substring(0, equals) : i < names.size() ? names.get(i) : "";
      String number = items[i].substring(equals + 1);
      if (!names.contains(name)
          || !number.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d{1,2})?")) {
        throw refusal(written, "has an argument \"" + items[i] + "\" that cannot be read");
      }
      arguments.put(name, Double.parseDouble(number));
    }
  }

  private static BadInputException refusal(String written, String fault) {
    return new BadInputException(
        "the prior \""
            + written
            + "\" "
            + fault
            + ". Write it like beta(mode=1, concentration=4), uniform, normal(mean=1, sd=0.2) or lognormal(median=1, sd=0.3).");
  }

  /** Returns the logarithm of the density up to a constant; minus infinity outside the bounds. */
  public double logDensity(double value) {
    if (!(value > lower && value < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    return switch (family) {
      case UNIFORM -> 0;
      case BETA ->
          (first - 1) * Math.log((value - lower) / (upper - lower))
              + (second - 1) * Math.log((upper - value) / (upper - lower));
      case NORMAL -> -halfSquare((value - first) / second);
      case LOGNORMAL -> -halfSquare((Math.log(value) - first) / second) - Math.log(value);
    };
  }

  /** Returns the derivative of {@link #logDensity} inside the bounds. */
  double slope(double value) {
    return switch (family) {
      case UNIFORM -> 0;
      case BETA -> (first - 1) / (value - lower) - (second - 1) / (upper - value);
      case NORMAL -> (first - value) / (second * second);
      case LOGNORMAL -> ((first - Math.log(value)) / (second * second) - 1) / value;
    };
  }

  /** Returns the value below which the given share of the prior lies. */
  public double quantile(double share) {
    if (family == Family.UNIFORM) {
      return lower + share * (upper - lower);
    }
    if (family == Family.BETA) {
      return lower
          + (upper - lower)
              * new BetaDistribution(first, second).inverseCumulativeProbability(share);
    }
    RealDistribution uncut = uncut();
    double from = uncut.cumulativeProbability(lower);
    double value =
        uncut.inverseCumulativeProbability(
            from + share * (uncut.cumulativeProbability(upper) - from));
    return Math.max(lower, Math.min(upper, value));
  }

  /** Returns a random value from the prior. */
  public double draw(UniformRandomProvider random) {
    return family == Family.BETA
        ? lower + (upper - lower) * ChengBetaSampler.of(random, first, second).sample()
        : quantile(random.nextDouble());
  }

  private RealDistribution uncut() {
    return family == Family.NORMAL
        ? new NormalDistribution(first, second)
        : new LogNormalDistribution(first, second);
  }

  private static double halfSquare(double z) {
    return z * z / 2;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prior prior
        && text.equals(prior.text)
        && lower == prior.lower
        && upper == prior.upper;
  }

  @Override
  public int hashCode() {
    return Objects.hash(text, lower, upper);
  }

  /** Returns the prior as it is written, with every argument stated. */
  @Override
  public String toString() {
    return text;
  }
}
