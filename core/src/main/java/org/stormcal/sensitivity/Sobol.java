package org.stormcal.sensitivity;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.random.SobolSequenceGenerator;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/**
 * Sobol indices of a vector-valued function of independent inputs. Variances are summed over the
 * outputs, so each output counts by how much it varies.
 *
 * @param firstOrder for each input, the share of the variance that it explains alone
 * @param total for each input, that share with all its interactions
 */
public record Sobol(double[] firstOrder, double[] total) {
  /**
   * Estimates the indices from {@code samples × (inputs + 2)} evaluations on a randomly shifted
   * Sobol sequence. For independent points A and B, and Cᵢ that is A with B's input i:
   *
   * <pre>
   * V      = E ‖f(B) − f(A)‖² / 2
   * V Tᵢ   = E ‖f(Cᵢ) − f(A)‖² / 2
   * V Sᵢ   = E (f(B) − f(A)) · (f(Cᵢ) − f(A)) − V Tᵢ
   * </pre>
   *
   * <p>Only differences enter, so a large mean costs no accuracy. An estimate can stray slightly
   * outside 0 to 1. A constant function has all indices 0.
   *
   * @param function maps a point of the unit cube to a new array, and keeps neither
   * @param samples best a power of two
   */
  public static Sobol estimate(
      UnaryOperator<double[]> function, int inputs, int samples, long seed, Monitor monitor) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * inputs);
    double[] shift = Seeds.stream(seed, "Sobol shift").doubles(2L * inputs).toArray();
    double variance = 0;
    double[] products = new double[inputs];
    double[] squares = new double[inputs];
    for (int sample = 0; sample < samples; sample++) {
      monitor.checkCancelled();
      monitor.progress((double) sample / samples, "Estimating sensitivities");
      double[] uniform = sequence.nextVector();
      double[] a = new double[inputs];
      double[] b = new double[inputs];
      for (int i = 0; i < inputs; i++) {
        a[i] = (uniform[2 * i] + shift[2 * i]) % 1;
        b[i] = (uniform[2 * i + 1] + shift[2 * i + 1]) % 1;
      }
      double[] atA = function.apply(a);
      double[] atB = function.apply(b);
      variance += productOfChanges(atB, atB, atA) / 2;
      for (int i = 0; i < inputs; i++) {
        double[] c = a.clone();
        c[i] = b[i];
        double[] atC = function.apply(c);
        products[i] += productOfChanges(atB, atC, atA);
        squares[i] += productOfChanges(atC, atC, atA) / 2;
      }
    }
    double scale = variance == 0 ? 0 : 1 / variance;
    double[] firstOrder = new double[inputs];
    Arrays.setAll(firstOrder, i -> (products[i] - squares[i]) * scale);
    return new Sobol(firstOrder, Arrays.stream(squares).map(square -> square * scale).toArray());
  }

  private static double productOfChanges(double[] x, double[] y, double[] origin) {
    double sum = 0;
    for (int k = 0; k < origin.length; k++) {
      sum += (x[k] - origin[k]) * (y[k] - origin[k]);
    }
    return sum;
  }
}
