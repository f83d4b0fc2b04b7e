package org.stormcal.config;

import java.time.Duration;
import java.util.List;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Zoning;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SlurmSettings;
import org.stormcal.storm.StormSettings;
import org.stormcal.storm.Tolerances;
import org.stormcal.swmm.SeriesRequest;

/** Reads each table into its settings record, which holds the defaults and the checks. */
final class SettingsKeys {
  static final double GIGABYTE = 1e9;

  private SettingsKeys() {}

  static Parameter parameter(Keys keys) {
    keys.require("name", "\"width\"");
    keys.require("lower", "0.5");
    keys.require("upper", "1.5");
    return Parameter.of(
            keys.text("name", ""),
            keys.number("lower", Double.NaN),
            keys.number("upper", Double.NaN),
            keys.text("property", ""),
            String.join(", ", keys.texts("where")),
            keys.text("change", ""),
            keys.text("prior", ""))
        .withZoning(
            Zoning.of(
                keys.text("name", ""),
                keys.flag("per_zone", false),
                keys.text("group", ""),
                keys.text("zone", ""),
                keys.number("shared", Double.NaN)));
  }

  static ErrorSettings errors(Keys keys) {
    ErrorSettings usual = ErrorSettings.defaults();
    Keys noise = keys.table("noise_variance");
    return new ErrorSettings(
            keys.number("lambda", usual.lambda()),
            keys.number("shift", usual.shift()),
            keys.number("tau_minutes", usual.tauMinutes()),
            noise.number("mean", usual.noiseMean()),
            noise.number("sd", usual.noiseSd()),
            keys.table("bias_variance").number("mean", usual.biasMean()),
            keys.number("average_minutes", usual.averageMinutes()))
        .withModel(keys.choice("model", usual.model()));
  }

  static StormSettings storms(Keys keys, Tolerances tolerances) {
    StormSettings usual = StormSettings.defaults();
    return new StormSettings(
        keys.number("dry_hours", usual.dryHours()),
        keys.number("least_rain_mm", usual.leastRainMm()),
        keys.number("hold_out", usual.holdOut()),
        tolerances);
  }

  static Tolerances tolerances(Keys keys) {
    Tolerances usual = Tolerances.defaults();
    double[] peak = keys.range("peak", usual.peakLow(), usual.peakHigh());
    double[] volume = keys.range("volume", usual.volumeLow(), usual.volumeHigh());
    return new Tolerances(
        peak[0],
        peak[1],
        volume[0],
        volume[1],
        keys.number("depth_m", usual.depthMetres()),
        keys.number("peak_minutes", usual.peakMinutes()),
        keys.number("nse", usual.nse()));
  }

  static SamplerSettings sampler(Keys keys) {
    SamplerSettings usual = SamplerSettings.defaults();
    return new SamplerSettings(
        usual.seed(),
        usual.schedule(),
        usual.budget(),
        keys.choice("moves", usual.moves()),
        keys.whole("ensembles", usual.ensembles()),
        keys.whole("walkers", usual.walkers()),
        keys.whole("draws", usual.draws()),
        keys.whole("max_steps", usual.maxSteps()),
        keys.whole("threads", usual.threads()));
  }

  static RunnerSettings runner(Keys keys, List<SeriesRequest> series) {
    RunnerSettings usual = RunnerSettings.of(series);
    return usual
        .withWorkers(keys.whole("workers", usual.workers()))
        .withTimeout(keys.duration("timeout_seconds", Duration.ofSeconds(1), usual.timeout()))
        .withStore(keys.has("store") ? keys.path("store") : usual.store())
        .withStoreLimitBytes(
            Math.round(
                GIGABYTE * keys.number("store_limit_gb", usual.storeLimitBytes() / GIGABYTE)))
        .withExecutable(keys.has("executable") ? keys.program("executable") : usual.executable())
        .withRetryFailed(keys.flag("retry_failed", usual.retryFailed()));
  }

  static SlurmSettings slurm(Keys keys) {
    SlurmSettings usual = SlurmSettings.defaults();
    return new SlurmSettings(
        keys.text("partition", usual.partition()),
        keys.text("account", usual.account()),
        keys.duration("time_limit_minutes", Duration.ofMinutes(1), usual.timeLimit()),
        keys.whole("memory_mb", usual.memoryMegabytes()),
        keys.whole("concurrency", usual.concurrency()),
        keys.text("java", usual.java()));
  }
}
