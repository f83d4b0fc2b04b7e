package org.stormcal.assessment;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.stormcal.inference.Likelihood;
import org.stormcal.storm.StormSettings;
import org.stormcal.table.Table;

/**
 * How the calibrated model fits one meter in one event, by the verdict's own figures. Of several
 * series at the meter they are the worst one's, and the storms are those of all.
 *
 * @param volumeError NaN for a level
 * @param within how many of the {@code storms} that were judged meet the tolerances
 */
public record MeterFit(
    String meter,
    String event,
    double nseBefore,
    double nse,
    double volumeError,
    int within,
    int storms) {
  /** The Nash-Sutcliffe efficiency and the error of volume of a good fit. */
  private static final double GOOD_NSE = 0.8;

  private static final double GOOD_VOLUME_ERROR = 0.2;

  /** A fit in a word. A poor one fails the verdict. */
  public enum Grade {
    GOOD,
    FAIR,
    POOR;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the fit of each meter and event in a bands table. */
  public static List<MeterFit> of(Table bands, Table likelihood, Meters meters) {
    if (!Events.canJudge(bands) || likelihood.rowCount() == 0) {
      return List.of();
    }
    StormSettings settings =
        Likelihood.constants(likelihood.called("the likelihood table")).storms();
    Map<List<String>, MeterFit> fits = new LinkedHashMap<>();
    for (Table rows : Comparison.groups(bands)) {
      Comparison series = Comparison.of(rows, settings);
      List<StormFit> judged =
          StormFit.of(series, series.after(), settings.tolerances()).stream()
              .filter(StormFit::isJudged)
              .toList();
      MeterFit fit =
          new MeterFit(
              meters.meterOf(series.name()),
              rows.column("event").text(0),
              series.nseBefore(),
              series.nseAfter(),
              series.isLevel() ? Double.NaN : series.volumeError(series.after()),
              (int) judged.stream().filter(StormFit::isWithin).count(),
              judged.size());
      fits.merge(List.of(fit.meter, fit.event), fit, MeterFit::plus);
    }
    return List.copyOf(fits.values());
  }

  public static Optional<MeterFit> find(List<MeterFit> fits, String meter, String event) {
    return fits.stream()
        .filter(fit -> fit.meter.equals(meter) && fit.event.equals(event))
        .findFirst();
  }

  public Grade grade() {
    double volume = Double.isNaN(volumeError) ? 0 : Math.abs(volumeError);
    return nse >= GOOD_NSE && volume <= GOOD_VOLUME_ERROR
        ? Grade.GOOD
        : FitCheck.isAcceptable(nse, volume) ? Grade.FAIR : Grade.POOR;
  }

  /** Orders fits from the worst to the best. */
  public static Comparator<MeterFit> worstFirst() {
    return Comparator.comparing(MeterFit::grade)
        .reversed()
        .thenComparingDouble(fit -> Double.isNaN(fit.nse) ? Double.NEGATIVE_INFINITY : fit.nse);
  }

  private MeterFit plus(MeterFit other) {
    MeterFit worse = worstFirst().compare(this, other) <= 0 ? this : other;
    return new MeterFit(
        meter,
        event,
        worse.nseBefore,
        worse.nse,
        worse.volumeError,
        within + other.within,
        storms + other.storms);
  }
}
