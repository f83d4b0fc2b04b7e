package org.stormcal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTests {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 37})
  void agreesWithTheLuDecomposition(int n) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(n, new Random(n));
    Cholesky cholesky = Cholesky.of(matrix.get2DData()).orElseThrow();

    assertThat(cholesky.logDeterminant())
        .isCloseTo(Math.log(CommonOps_DDRM.det(matrix)), within(1e-11));
    CommonOps_DDRM.invert(matrix);
    assertThat(new DMatrixRMaj(cholesky.inverse()).data)
        .containsExactly(matrix.data, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, Double.NaN, Double.POSITIVE_INFINITY})
  void declinesWhatIsNotPositiveDefinite(double corner) {
    assertThat(Cholesky.of(new double[][] {{4, 2}, {2, corner}})).isEmpty();
  }
}
