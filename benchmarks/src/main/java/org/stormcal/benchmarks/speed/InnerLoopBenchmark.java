package org.stormcal.benchmarks.speed;

import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stormcal.numeric.Vectors;

/** The sampler's inner loop, on rows that fit the first cache and on those of 128 runs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class InnerLoopBenchmark {
  private static final int STEPS = 450;

  @Param({"4", "128"})
  public int runs;

  private double[] weights;
  private double[][] rows;
  private final double[] out = new double[STEPS];

  @Setup
  public void fill() {
    weights = Vectors.filled(runs, 0.5);
    rows = Stream.generate(() -> Vectors.filled(STEPS, 0.25)).limit(runs).toArray(double[][]::new);
  }

  @Benchmark
  public double[] combination() {
    Vectors.addCombination(weights, rows, out);
    return out;
  }
}
