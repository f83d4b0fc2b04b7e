package org.stormcal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stormcal.errormodel.Finding;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Ranking;
import org.stormcal.numeric.Vectors;
import org.stormcal.storm.MeterRecord;
import org.stormcal.storm.StormSettings;
import org.stormcal.storm.Tolerances;
import org.stormcal.table.Table;
import org.stormcal.table.Times;

/** Judges whether the calibrated model fits its meters, and whether it predicts other storms. */
final class FitCheck {
  /** Below this Nash-Sutcliffe efficiency, a model leaves more of the variance than it explains. */
  private static final double LEAST_NSE = 0.5;

  private static final double MOST_VOLUME_ERROR = 0.3;

  /** The losses of efficiency that count as clear. Other storms scatter more than those fitted. */
  private static final double MOST_FIT_LOSS = 0.05;

  private static final double MOST_PREDICTION_LOSS = 0.1;

  /** Readings in one storm miss together, so a 95% band may well hold less of them. */
  private static final double LEAST_INSIDE = 0.8;

  private static final double LEAST_HIGH_INSIDE = 0.5;

  /** The runs' spread over the readings', below which the parameters have no say. */
  private static final double LEAST_RESPONSE = 0.01;

  private FitCheck() {}

  /**
   * Judges a meter that was fitted.
   *
   * @param runs the simulator's series at different parameters, on its own times
   */
  static List<Finding> calibration(SeriesLikelihood one, Comparison meter, List<double[]> runs) {
    List<Finding> findings =
        new ArrayList<>(List.of(response(one, runs), quality("fit", "fits", meter)));
    Finding loss = loss("fit_change", "the fit", meter, MOST_FIT_LOSS);
    boolean paper = one.errors().model() == ErrorSettings.Model.PAPER;
    findings.add(
        loss.warns() && paper
            ? new Finding(
                loss.check(),
                true,
                loss.value(),
                loss.limit(),
                change("the fit", meter)
                    + new Cause(
                            "the paper's error model, which follows changes from step to step and forgives the level",
                            "")
                        .sentence(),
                "Use the default error model: leave out model, tau_minutes, noise_variance and bias_variance.")
            : loss);
    findings.add(storms("fit_storms", meter, one.errors().storms().tolerances()));
    spikes(one).ifPresent(findings::add);
    return findings;
  }

  /** Judges one meter's rows of the bands table, for storms that were not fitted. */
  static List<Finding> validation(Table rows, StormSettings settings) {
    Comparison meter = Comparison.of(rows, settings);
    return List.of(
        quality("prediction", "predicts", meter),
        loss("prediction_change", "the prediction", meter, MOST_PREDICTION_LOSS),
        coverage(meter, rows.numbers("total_lower"), rows.numbers("total_upper")),
        storms("prediction_storms", meter, settings.tolerances()));
  }

  private static Finding response(SeriesLikelihood one, List<double[]> runs) {
    double[] first = one.aligned(runs.get(0));
    double farthest =
        runs.stream()
            .map(run -> Vectors.difference(one.aligned(run), first))
            .mapToDouble(gap -> Math.sqrt(Vectors.dot(gap, gap) / gap.length))
            .max()
            .orElseThrow();
    double share = farthest / Math.min(Moments.sd(one.observed()), Moments.sd(first));
    boolean idle = !(share >= LEAST_RESPONSE);
    return Finding.of(
        "response",
        idle,
        farthest == 0 ? 0 : Math.min(share, 1e6),
        LEAST_RESPONSE,
        Finding.text(
            idle
                ? "No parameter moves %s, so it was not calibrated. Likely cause: the parameters act elsewhere, or on a process that is idle in this period."
                : "The parameters move %s.",
            one.grid().name()),
        "Choose parameters that act upstream of this meter, and check that the model has rain in the period.");
  }

  static boolean isAcceptable(double nse, double volumeError) {
    return nse >= LEAST_NSE && Math.abs(volumeError) <= MOST_VOLUME_ERROR;
  }

  private static Finding quality(String check, String verb, Comparison meter) {
    double nse = meter.nseAfter();
    if (Double.isNaN(nse)) {
      return Finding.of(
          check,
          true,
          nse,
          LEAST_NSE,
          Finding.text(
              "The calibrated model's own run failed, so %s cannot be judged.", meter.name()),
          "Read the run's message in the runs table, and narrow the bounds to values that the simulator takes.");
    }
    double volume = meter.volumeError(meter.after());
    String figures =
        Finding.text("Nash-Sutcliffe %.2f", nse)
            + (meter.isLevel() ? "" : Finding.text(", volume %+d%%", Math.round(100 * volume)));
    if (isAcceptable(nse, volume)) {
      return Finding.of(
          check,
          false,
          nse,
          LEAST_NSE,
          Finding.text("The model %s %s (%s).", verb, meter.name(), figures),
          "");
    }
    Cause cause = Cause.of(meter);
    return Finding.of(
        check,
        true,
        nse,
        LEAST_NSE,
        Finding.text("The model %s %s poorly (%s).", verb, meter.name(), figures)
            + cause.sentence(),
        cause.advice());
  }

  private static Finding loss(String check, String what, Comparison meter, double limit) {
    double gain = meter.nseAfter() - meter.nseBefore();
    if (Double.isNaN(gain)) {
      return Finding.note(
          check,
          gain,
          Finding.text("A run failed, so %s has no comparison of before and after.", meter.name()));
    }
    if (gain >= -limit) {
      return Finding.of(
          check,
          false,
          gain,
          -limit,
          Finding.text(
              "Calibration took Nash-Sutcliffe at %s from %.2f to %.2f.",
              meter.name(), meter.nseBefore(), meter.nseAfter()),
          "");
    }
    Cause cause = Cause.ofLoss(meter);
    return Finding.of(
        check, true, gain, -limit, change(what, meter) + cause.sentence(), cause.advice());
  }

  private static String change(String what, Comparison meter) {
    return Finding.text(
        "Calibration made %s of %s worse: Nash-Sutcliffe fell from %.2f to %.2f.",
        what, meter.name(), meter.nseBefore(), meter.nseAfter());
  }

  /** Dry weather would hide a band that misses the storms, so the highest tenth counts apart. */
  private static Finding coverage(Comparison meter, double[] lower, double[] upper) {
    double[] observed = meter.observed();
    ToDoubleFunction<IntStream> inside =
        rows ->
            rows.mapToDouble(i -> observed[i] >= lower[i] && observed[i] <= upper[i] ? 1 : 0)
                .average()
                .orElseThrow();
    int size = observed.length;
    double all = inside.applyAsDouble(IntStream.range(0, size));
    double high =
        inside.applyAsDouble(
            Arrays.stream(
                Ranking.of(Double.isNaN(meter.after()[0]) ? observed : meter.after()).order(),
                size - Math.max(1, size / 10),
                size));
    String finding =
        Finding.text(
            "The 95%% band holds %.0f%% of the validation readings of %s, and %.0f%% at high values.",
            100 * all, meter.name(), 100 * high);
    boolean highMissed = all >= LEAST_INSIDE && high < LEAST_HIGH_INSIDE;
    if (all >= LEAST_INSIDE && !highMissed) {
      return Finding.of("prediction_band", false, all, LEAST_INSIDE, finding, "");
    }
    Cause cause = meter.nseAfter() < LEAST_NSE ? Cause.of(meter) : Cause.ofLoss(meter);
    return Finding.of(
        "prediction_band",
        true,
        highMissed ? high : all,
        highMissed ? LEAST_HIGH_INSIDE : LEAST_INSIDE,
        finding + cause.sentence(),
        cause.advice());
  }

  private static Finding storms(String check, Comparison meter, Tolerances tolerances) {
    List<StormFit> judged =
        StormFit.of(meter, meter.after(), tolerances).stream().filter(StormFit::isJudged).toList();
    if (judged.isEmpty()) {
      return Finding.note(
          check, Double.NaN, Finding.text("The record of %s has no storm to judge.", meter.name()));
    }
    long within = judged.stream().filter(StormFit::isWithin).count();
    return Finding.of(
        check,
        2 * within < judged.size(),
        (double) within / judged.size(),
        0.5,
        Finding.text(
            "At %s, %d of %d %s storms are within the tolerances of %s.",
            meter.name(),
            within,
            judged.size(),
            check.startsWith("fit") ? Bands.CALIBRATION : Bands.VALIDATION,
            meter.isLevel() ? "the peak level" : "peak and volume"),
        "See which storms miss, in the report or events.csv, and judge whether they matter for your purpose.");
  }

  /** Tells of the readings that were left out as spikes, if there are any. */
  static Optional<Finding> spikes(SeriesLikelihood one) {
    long[] times = one.record().only(MeterRecord.Use.SPIKE).millis();
    return times.length == 0
        ? Optional.empty()
        : Optional.of(
            Finding.note(
                "spikes",
                times.length,
                Finding.text(
                    "%s has %d reading%s left out as a spike, the first at %s.",
                    one.grid().name(),
                    times.length,
                    times.length == 1 ? "" : "s, each",
                    Times.iso(times[0]))));
  }
}
