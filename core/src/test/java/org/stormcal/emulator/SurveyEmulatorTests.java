package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.stormcal.ToySurvey;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.numeric.Moments;
import org.stormcal.sensitivity.PriorGrid;
import org.stormcal.sensitivity.Sobol;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class SurveyEmulatorTests {
  private static final Emulator EMULATOR = ToySurvey.learn(96);

  private static int[] used(int meter) {
    return new MaternKernel(
            ToySurvey.PARAMETERS.size(), EMULATOR.parts().get(meter).model().state())
        .used();
  }

  @Test
  void eachMeterKeepsWhatLiesUpstreamAndWhatBacksUpIntoIt() {
    assertThat(EMULATOR.isOfSurvey()).isTrue();
    assertThat(used(0)).hasSize(18);
    assertThat(used(1)).containsExactly(1, 3, 4, 5, 12, 13, 14, 15, 16, 17);
    assertThat(used(4)).containsExactly(12, 13, 14);
    assertThat(used(5)).containsExactly(1, 15, 16, 17);
  }

  @Test
  void itPredictsAPointThatItHasNotSeen() {
    double[][] flows = ToySurvey.flows(ToySurvey.TRUTH);
    for (int meter = 0; meter < flows.length; meter++) {
      assertThat(EMULATOR.mean(meter, ToySurvey.TRUTH))
          .containsExactly(flows[meter], within(0.03 * Moments.sd(flows[meter])));
    }
  }

  @Test
  void theSensitivityIsThatOfTheSimulatorItself() {
    PriorGrid priors = PriorGrid.of(ToySurvey.PARAMETERS);
    Sobol exact =
        Sobol.estimate(
            uniform -> ToySurvey.flows(priors.point(uniform))[1], 18, 4096, 2, Monitor.silent());
    Table draws = HaltonDesign.create(ToySurvey.PARAMETERS.toTable(), HaltonSettings.defaults());

    double[] totals = Sensitivity.analyse(EMULATOR, draws, 1, Monitor.silent()).numbers("total");

    assertThat(Arrays.copyOfRange(totals, 18, 36)).containsExactly(exact.total(), within(0.03));
  }

  @Test
  void theZonesAreSavedInFormatThree() throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    EmulatorFile.write(EMULATOR, saved);
    Emulator read = EmulatorFile.read(new ByteArrayInputStream(saved.toByteArray()));

    assertThat(ByteBuffer.wrap(saved.toByteArray()).getInt("StormCal emulator\n".length()))
        .isEqualTo(3);
    assertThat(read.parameters()).isEqualTo(ToySurvey.PARAMETERS);
    assertThat(read.mean(1, ToySurvey.TRUTH)).isEqualTo(EMULATOR.mean(1, ToySurvey.TRUTH));
  }
}
