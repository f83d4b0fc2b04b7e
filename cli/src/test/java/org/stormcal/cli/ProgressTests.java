package org.stormcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTests {
  private final StringWriter err = new StringWriter();
  private long nanos;

  private Progress runFor(int seconds, int columns) {
    Progress progress = new Progress(new PrintWriter(err), columns, () -> nanos);
    for (int second = 0; second <= seconds; second++) {
      nanos = second * 1_000_000_000L;
      progress.progress(second / 100.0, "working");
    }
    return progress;
  }

  @Test
  void aLogGetsAFewPlainLinesWithTheTimeLeft() {
    runFor(30, 0);
    assertThat(err.toString().lines())
        .containsExactly(
            "  3%  1:37 left  working", " 13%  1:27 left  working", " 23%  1:17 left  working");
  }

  @Test
  void aTerminalGetsOneLineThatFitsAndEachWarningOnce() {
    Progress progress = runFor(50, 44);
    progress.warn("odd");
    progress.warn("odd");
    assertThat(err.toString())
        .endsWith(
            "\r[##########----------]  50%  0:50 left  wor\r\r"
                + " ".repeat(43)
                + "\rWarning: odd\n");
  }
}
