package org.stormcal.benchmarks.speed;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.ProcessArrays;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SampledDensity;
import org.stormcal.mcmc.Target;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** The steps that Machac et al. time, on the {@link PaperSizedCase} in the working directory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class EmulatorBenchmark {
  /** The sampler's half-ensemble at 8 + 2 parameters. */
  private static final int BATCH = 20;

  @Param({"MECHANISTIC", "GP"})
  public EmulatorKind kind;

  @Param({"32", "64", "128"})
  public int runs;

  private Emulator emulator;

  private Table point;
  private Likelihood likelihood;
  private double[] flow;
  private Target target;
  private double[][] batch;
  private final double[] logLikelihoods = new double[BATCH];

  @Setup
  public void learn() {
    PaperSizedCase given = PaperSizedCase.read(Path.of(""));
    emulator = given.learn(kind, runs);

    double[] middle = {0.8, 1, 1, 1, 1, 1, 1.25, 1};
    point = Table.of(emulator.parameters().columns(new double[][] {middle}));
    likelihood = given.likelihood(emulator);
    flow = emulator.mean(0, middle);
    target = SampledDensity.of(emulator, likelihood);
    batch = PaperSizedCase.probes(target, BATCH);
  }

  /** Conditions on all runs, with the reservoir or the kernel already fitted. */
  @Benchmark
  public Object conditioning() {
    return ProcessArrays.conditionAgain(emulator);
  }

  /** Gives the mean and the standard deviation at one point, as a table. */
  @Benchmark
  public Table prediction() {
    return emulator.predict(point, Monitor.silent());
  }

  /** Transforms one simulated series and filters its residuals. */
  @Benchmark
  public double likelihood() {
    return likelihood.series().get(0).logLikelihood(flow, 0.14, 0.35);
  }

  /** Evaluates prior, emulator and likelihood as the sampler does. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public double logPosterior() {
    target.logLikelihood(batch, logLikelihoods);
    double sum = 0;
    for (int i = 0; i < BATCH; i++) {
      sum += target.logPrior(batch[i]) + logLikelihoods[i];
    }
    return sum;
  }
}
