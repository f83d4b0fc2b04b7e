package org.stormcal.emulator;

import java.util.Arrays;
import org.stormcal.numeric.FixedRows;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/**
 * A Gaussian process's mean on the inputs that its kernel uses, with its gradient.
 *
 * @param used those inputs
 * @param kernel on them alone
 * @param axes the runs' embedded inputs, as {@code [axis][run]}
 * @param loadings the runs' weights, as {@code [run][output]}
 * @param byOutput their transpose
 */
record SparseProcess(
    int[] used,
    MaternKernel kernel,
    double[][] axes,
    double[] mean,
    FixedRows loadings,
    double[][] byOutput) {
  /** Takes a kernel that is conditioned on all inputs. */
  static SparseProcess of(Kriging kriging, double[][] inputs, double[][] outputs) {
    int[] used = kriging.kernel().used();
    MaternKernel narrow = kriging.kernel().narrowed(used);
    double[][] weights = kriging.weights(outputs);
    return new SparseProcess(
        used,
        narrow,
        Vectors.transpose(narrow.embed(Vectors.columns(inputs, used))),
        kriging.mean(outputs),
        new FixedRows(weights),
        Vectors.transpose(weights));
  }

  Probe probe() {
    return new Probe(this);
  }

  /** Predicts at one input after another. It serves one thread. */
  static final class Probe {
    private final SparseProcess process;
    private final double[] embedded;
    private final double[] decays;
    private final double[] scratch;
    private final double[] outputs;

    private Probe(SparseProcess process) {
      this.process = process;
      embedded = new double[process.axes.length];
      decays = new double[process.axes[0].length];
      scratch = new double[decays.length];
      outputs = new double[process.mean.length];
    }

    /** Returns the outputs in an array that it reuses. */
    double[] predict(double[] input) {
      return predictFromUsed(Vectors.at(input, process.used));
    }

    double[] predictFromUsed(double[] used) {
      process.kernel.embed(used, embedded);
      MaternKernel.correlations(embedded, process.axes, decays, scratch);
      System.arraycopy(process.mean, 0, outputs, 0, outputs.length);
      process.loadings.addCombination(scratch, outputs);
      return outputs;
    }

    /**
     * Carries slopes along the last prediction's outputs back to the inputs, and adds them. A
     * correlation's gradient is {@code −exp(−r) (z − z[i])}.
     */
    void pullBack(double[] ofOutputs, double[] ofInputs) {
      Arrays.fill(scratch, 0);
      Vectors.addCombination(ofOutputs, process.byOutput, scratch);
      Vectors.products(scratch, decays, scratch);
      double total = scratch.length * Moments.mean(scratch);
      double[] pulls = new double[embedded.length];
      for (int k = 0; k < pulls.length; k++) {
        pulls[k] = Vectors.dot(scratch, process.axes[k]) - total * embedded[k];
      }
      double[] slopes = process.kernel.pullBack(pulls);
      for (int i = 0; i < slopes.length; i++) {
        ofInputs[process.used[i]] += slopes[i];
      }
    }
  }
}
