package org.stormcal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for reading, the same in every locale. A missing one is a dash. */
public final class Digits {
  static final String MISSING = "–";

  private Digits() {}

  /** Rounds to so many digits, but keeps all those before the point. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? MISSING : value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e15)) {
      int exponent = rounded.precision() - rounded.scale() - 1;
      return (rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent)
          .replace('-', '−');
    }
    return fixed(value, Math.max(0, rounded.scale()));
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(decimals, RoundingMode.HALF_UP)
            .toPlainString()
            .replace('-', '−')
        : significant(value, 1);
  }

  /** Rounds an estimate at the second digit of its standard deviation. */
  static String toPrecisionOf(double value, double sd) {
    return sd > 1e-12 && Double.isFinite(sd)
        ? fixed(value, Math.max(0, 1 - (int) Math.floor(Math.log10(sd))))
        : significant(value, 4);
  }

  /** Returns a share of draws, which reads as 0% or 100% only if it is. */
  public static String chance(double share) {
    return share > 1e-9 && share < 0.005
        ? "under 1%"
        : share >= 0.995 && share < 1 ? "over 99%" : percent(share);
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction) ? fixed(100 * fraction, 0) + "%" : MISSING;
  }

  static String signedPercent(double fraction) {
    return Double.isFinite(fraction)
        ? (fraction >= 0.0005 ? "+" : "") + fixed(100 * fraction, 1) + "%"
        : MISSING;
  }
}
