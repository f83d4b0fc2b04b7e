package org.stormcal.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stormcal.task.ComputationException;

/** The eigenvalues of a symmetric matrix in rising order, and their unit vectors as rows. */
public record Eigenvectors(double[] values, double[][] vectors) {
  public static Eigenvectors of(double[][] matrix) {
    var found = DecompositionFactory_DDRM.eig(matrix.length, true, true);
    if (!found.decompose(new DMatrixRMaj(matrix))) {
      throw new ComputationException(
          "The eigenvectors of a matrix could not be found. Try another seed.");
    }
    List<Integer> order =
        IntStream.range(0, matrix.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> found.getEigenvalue(k).real))
            .toList();
    return new Eigenvectors(
        order.stream().mapToDouble(k -> found.getEigenvalue(k).real).toArray(),
        order.stream().map(k -> found.getEigenVector(k).data).toArray(double[][]::new));
  }
}
