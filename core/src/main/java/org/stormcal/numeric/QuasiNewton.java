package org.stormcal.numeric;

import java.util.ArrayList;
import java.util.List;

/** Minimises a smooth function with a known gradient, by limited-memory BFGS. */
public final class QuasiNewton {
  /** A function to minimise. */
  public interface Objective {
    /** Returns the value and writes the gradient; returns infinity where it is not defined. */
    double evaluate(double[] x, double[] gradient);
  }

  private record Pair(double[] step, double[] change, double curvature) {}

  private static final int MEMORY = 20;
  private static final int MOST_BACKTRACKS = 20;
  private static final int PATIENCE = 5;

  private QuasiNewton() {}

  /** Returns the best point, once five steps together gain less than {@code tolerance}. */
  public static double[] minimise(
      Objective objective, double[] start, int iterations, double tolerance) {
    double[] x = start.clone();
    double[] gradient = new double[x.length];
    double[] values = new double[iterations + 1];
    values[0] = objective.evaluate(x, gradient);
    List<Pair> history = new ArrayList<>();
    for (int i = 0;
        i < iterations && (i < PATIENCE || values[i - PATIENCE] - values[i] > tolerance);
        i++) {
      double[] uphill = newtonStep(gradient, history);
      double slope = Vectors.dot(uphill, gradient);
      double[] next = x;
      double[] nextGradient = new double[x.length];
      boolean better = false;
      double length = 1;
      for (int tries = 0; slope > 0 && !better && tries < MOST_BACKTRACKS; tries++) {
        next = x.clone();
        Vectors.addScaled(-length, uphill, next);
        values[i + 1] = objective.evaluate(next, nextGradient);
        better = values[i + 1] <= values[i] - 1e-4 * length * slope;
        length *= 0.3;
      }
      if (!better) {
        break;
      }
      remember(history, Vectors.difference(next, x), Vectors.difference(nextGradient, gradient));
      x = next;
      gradient = nextGradient;
    }
    return x;
  }

  private static void remember(List<Pair> history, double[] step, double[] change) {
    double curvature = Vectors.dot(step, change);
    if (curvature > 0) {
      history.add(new Pair(step, change, curvature));
    }
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }

  /** Nocedal's two-loop recursion for the inverse Hessian times the gradient. */
  private static double[] newtonStep(double[] gradient, List<Pair> history) {
    double[] rest = gradient.clone();
    double[] shares = new double[history.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Pair pair = history.get(k);
      shares[k] = Vectors.dot(pair.step, rest) / pair.curvature;
      Vectors.addScaled(-shares[k], pair.change, rest);
    }
    double scale = 0.3 / Math.sqrt(Vectors.dot(gradient, gradient));
    if (!history.isEmpty()) {
      Pair last = history.get(shares.length - 1);
      scale = last.curvature / Vectors.dot(last.change, last.change);
    }
    double[] step = new double[rest.length];
    Vectors.addScaled(scale, rest, step);
    for (int k = 0; k < shares.length; k++) {
      Pair pair = history.get(k);
      Vectors.addScaled(
          shares[k] - Vectors.dot(pair.change, step) / pair.curvature, pair.step, step);
    }
    return step;
  }
}
