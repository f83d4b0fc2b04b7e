package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Ranking;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;

/**
 * The part of the parameter space that the simulator takes, as far as its runs show. An emulator
 * knows nothing of a failed run, and would carry on smoothly through the place.
 *
 * <p>Simulators reject by simple rules: a value, a ratio or a sum past a limit. So failed runs are
 * cut off by flat borders that leave every good run inside, on as few parameters as will do. A
 * failed run among good ones gets no border.
 */
public final class Accepted {
  private static final int ANGLES = 720;
  private static final int STEPS = 2000;
  private static final int MOST_ROUNDS = 16;

  /** Among more parameters than this, chance alone offers a border around any few runs. */
  private static final int MANY_PARAMETERS = 24;

  private static final int MOST_SUSPECTS = 8;
  private static final double SUSPECT_ERRORS = 3;

  /**
   * A flat border, across the direction {@code normal} in units of the bounds.
   *
   * @param lastGood how far the good runs reach in that direction
   * @param firstBad where the failed runs beyond them start
   * @param cut how many those are
   */
  private record Border(int[] axes, double[] normal, double lastGood, double firstBad, int cut) {
    double height(double[] point) {
      return Accepted.height(axes, normal, point);
    }
  }

  private final Parameters parameters;
  private final double[][] good;
  private final List<Border> borders = new ArrayList<>();

  Accepted(Parameters parameters, double[][] goodPoints, double[][] failedPoints) {
    this.parameters = parameters;
    good = Stream.of(goodPoints).map(this::scaled).toArray(double[][]::new);
    List<double[]> left = Stream.of(failedPoints).map(this::scaled).toList();
    for (int round = 0; round < MOST_ROUNDS && !left.isEmpty(); round++) {
      List<Border> found = best(left);
      if (found.isEmpty()) {
        break;
      }
      borders.addAll(found);
      left =
          left.stream()
              .filter(point -> found.get(0).height(point) <= found.get(0).lastGood)
              .toList();
    }
  }

  /**
   * Says whether a point is taken.
   *
   * @param exploring whether to go halfway to the failed runs, so that further runs find the border
   */
  public boolean contains(double[] point, boolean exploring) {
    if (borders.isEmpty()) {
      return true;
    }
    double[] scaled = scaled(point);
    return borders.stream()
        .allMatch(
            border ->
                border.height(scaled)
                    <= (exploring ? (border.lastGood + border.firstBad) / 2 : border.lastGood));
  }

  private double[] scaled(double[] point) {
    return IntStream.range(0, parameters.size())
        .mapToDouble(j -> (point[j] - parameters.get(j).lower()) / parameters.get(j).span())
        .toArray();
  }

  private static double height(int[] axes, double[] normal, double[] point) {
    double sum = 0;
    for (int i = 0; i < axes.length; i++) {
      sum += normal[i] * point[axes[i]];
    }
    return sum;
  }

  /** Returns the borders of the simplest kind that cuts off the most. A lone failure fits any. */
  private List<Border> best(List<double[]> failed) {
    int[] axes = suspects(failed);
    List<Border> best =
        IntStream.range(0, 2 * axes.length)
            .mapToObj(
                i -> border(new int[] {axes[i / 2]}, new double[] {i % 2 == 0 ? 1 : -1}, failed))
            .filter(border -> border.cut > 0)
            .max(
                Comparator.comparingInt(Border::cut)
                    .thenComparingDouble(border -> border.firstBad - border.lastGood))
            .stream()
            .toList();
    for (int i = 0; i < axes.length && cut(best) < failed.size(); i++) {
      for (int j = 0; j < i; j++) {
        List<Border> slanted = slanted(new int[] {axes[j], axes[i]}, failed);
        best = cut(slanted) > Math.max(1, cut(best)) ? slanted : best;
      }
    }
    if (cut(best) < failed.size() && failed.size() > 2 && axes.length > 0) {
      Border widest = widest(axes, failed);
      best = widest.cut == failed.size() ? List.of(widest) : best;
    }
    return best;
  }

  /**
   * Of many parameters, returns those whose mean in the failed runs is some standard errors off.
   */
  private int[] suspects(List<double[]> failed) {
    if (parameters.size() <= MANY_PARAMETERS) {
      return IntStream.range(0, parameters.size()).toArray();
    }
    double[][] ofGood = Vectors.transpose(good);
    double[][] ofFailed = Vectors.transpose(failed.toArray(double[][]::new));
    double[] errors = new double[parameters.size()];
    Arrays.setAll(
        errors,
        j ->
            Math.abs(Moments.mean(ofFailed[j]) - Moments.mean(ofGood[j]))
                / Moments.sd(ofGood[j])
                / Math.sqrt(1.0 / failed.size() + 1.0 / good.length));
    int[] order = Ranking.of(errors).order();
    return Arrays.stream(order, order.length - MOST_SUSPECTS, order.length)
        .filter(j -> errors[j] > SUSPECT_ERRORS)
        .toArray();
  }

  private static int cut(List<Border> alike) {
    return alike.isEmpty() ? 0 : alike.get(0).cut;
  }

  /** The runs leave the slant open, so this gives several of those that cut off equally many. */
  private List<Border> slanted(int[] axes, List<double[]> failed) {
    int angles = Math.max(72, ANGLES / Math.max(1, parameters.size() / 8));
    List<Border> all =
        IntStream.range(0, angles)
            .mapToDouble(k -> 2 * Math.PI * k / angles)
            .mapToObj(
                angle -> border(axes, new double[] {Math.cos(angle), Math.sin(angle)}, failed))
            .toList();
    Border most = all.stream().max(Comparator.comparingInt(Border::cut)).orElseThrow();
    return all.stream()
        .filter(border -> border.cut == most.cut && Vectors.dot(border.normal, most.normal) > 0)
        .toList();
  }

  /** Finds the direction between the two hulls' nearest points, by Gilbert's algorithm. */
  private Border widest(int[] axes, List<double[]> failed) {
    List<double[]> bad = failed.stream().map(point -> Vectors.at(point, axes)).toList();
    List<double[]> sound = List.of(Vectors.columns(good, axes));
    double[] gap = Vectors.difference(bad.get(0), sound.get(0));
    for (int step = 0; step < STEPS; step++) {
      double[] now = gap;
      Comparator<double[]> along = Comparator.comparingDouble(point -> Vectors.dot(point, now));
      double[] move =
          Vectors.difference(
              Vectors.difference(Collections.min(bad, along), Collections.max(sound, along)), now);
      double share = Math.min(1, -Vectors.dot(now, move) / Vectors.dot(move, move));
      if (!(share > 0)) {
        break;
      }
      gap = IntStream.range(0, now.length).mapToDouble(j -> now[j] + share * move[j]).toArray();
    }
    return border(axes, gap, failed);
  }

  private Border border(int[] axes, double[] normal, List<double[]> failed) {
    double lastGood = Double.NEGATIVE_INFINITY;
    for (double[] point : good) {
      lastGood = Math.max(lastGood, height(axes, normal, point));
    }
    double firstBad = Double.POSITIVE_INFINITY;
    int cut = 0;
    for (double[] point : failed) {
      double height = height(axes, normal, point);
      cut += height > lastGood ? 1 : 0;
      firstBad = height > lastGood ? Math.min(firstBad, height) : firstBad;
    }
    return new Border(axes, normal, lastGood, firstBad, cut);
  }
}
