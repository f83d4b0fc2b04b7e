package org.stormcal.knime.mcmc;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.stormcal.inference.ErrorSettings;

/** The error model's constants. One that is not set comes from the observations. */
@LoadDefaultsForAbsentFields
final class ErrorParameters implements NodeParameters {
  @Widget(
      title = "Lambda",
      description =
          "The power of the Box-Cox transformation, from 0 (errors in proportion to the value) to 1 (errors of one size). The default is "
              + ErrorSettings.DEFAULT_LAMBDA
              + ".")
  Optional<Double> lambda = Optional.empty();

  @Widget(
      title = "Shift",
      description =
          "Added to values before the transformation, in the series' unit. It limits the weight of very low flows.")
  Optional<Double> shift = Optional.empty();

  @Widget(title = "Tau (minutes)", description = "The correlation time of the model's bias.")
  Optional<Double> tauMinutes = Optional.empty();

  @Widget(
      title = "Noise variance: mean",
      description =
          "The mean of the normal prior on the noise's variance, after the transformation.")
  Optional<Double> noiseMean = Optional.empty();

  @Widget(title = "Noise variance: sd", description = "That prior's standard deviation.")
  Optional<Double> noiseSd = Optional.empty();

  @Widget(
      title = "Bias variance: mean",
      description =
          "The mean of the exponential prior on the bias's variance, after the transformation.")
  Optional<Double> biasMean = Optional.empty();

  @Widget(
      title = "Average (minutes)",
      description = "Averages the observed and the simulated series to this coarser step.")
  Optional<Double> averageMinutes = Optional.empty();

  ErrorSettings toSettings() {
    return new ErrorSettings(
        lambda.orElse(Double.NaN),
        shift.orElse(Double.NaN),
        tauMinutes.orElse(Double.NaN),
        noiseMean.orElse(Double.NaN),
        noiseSd.orElse(Double.NaN),
        biasMean.orElse(Double.NaN),
        averageMinutes.orElse(Double.NaN));
  }
}
