package org.stormcal.swmm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class EditorPropertiesTests {
  private static final Path NOWHERE = Path.of("target/absent/model.inp");
  private static final Parameters WIDTH =
      new Parameters(List.of(Parameter.scaling("width", 0.5, 1.5)));
  private static final String HOLE = "@";

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns an untidy file with a hole for each width. */
  private static String skeleton(Random random, int rows) {
    String eol = pick(random, "\n", "\r\n");
    StringBuilder text = new StringBuilder("[TITLE]" + eol + "S0 g o 1 2 3 4 5 \u00e4\u0081" + eol);
    for (int row = 0; row < rows; row++) {
      if (row == 0 || random.nextInt(4) == 0) {
        text.append(
            "[JUNC]"
                + eol
                + "J 1 2 3 4 5 6"
                + eol
                + pick(random, "[SUBCATCHMENTS]", " [subcatchment", "[Subcatchments] ;x")
                + eol);
      }
      text.append(pick(random, "", "", ";S g o 1 2 3 4 5" + eol, " \t" + eol));
      String name = pick(random, "S", "24\"", "\u00b3\\", "\u00c3\u00a0\u0085", "a[") + row;
      for (String token :
          List.of(name, pick(random, "g", "\"a g\"", "\"\""), "o", "1", "50", HOLE, "1.0")) {
        text.append(pick(random, " ", "\t", "   ", " \t")).append(token);
      }
      text.append(pick(random, "", " 0", ";1 2", " ;\""))
          .append(row < rows - 1 || random.nextBoolean() ? eol : "");
    }
    return text.toString();
  }

  private static String export(String text, double factor) throws IOException {
    Model model = new Model(InputFile.of(NOWHERE, text.getBytes(ISO_8859_1)));
    Variation variation = Variation.bind(List.of(model), WIDTH, Monitor.silent()).get(0);
    return new String(
        ModelExport.prepare(variation, new double[] {factor}, NOWHERE, NOWHERE), ISO_8859_1);
  }

  @net.jqwik.api.Property(seed = "1", tries = 300)
  void onlyTheWidthsChange(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 100) @Scale(9) double factor)
      throws IOException {
    Random random = new Random(seed);
    String[] widths = new String[1 + random.nextInt(8)];
    String skeleton = skeleton(random, widths.length);
    String text = skeleton;
    for (int i = 0; i < widths.length; i++) {
      widths[i] = pick(random, "12", "12.500", ".5", "7.", "+3", "1e3", "2.5E-2", "123456.789012");
      text = text.replaceFirst(HOLE, widths[i]);
    }
    assertThat(export(text, 1)).isEqualTo(text);
    assertThat(export(text, Double.NaN)).isEqualTo(text);
    Matcher edited =
        Pattern.compile(Pattern.quote(skeleton).replace(HOLE, "\\E(\\S+)\\Q"))
            .matcher(export(text, factor));
    assertThat(edited.matches()).isTrue();
    for (int i = 0; i < widths.length; i++) {
      double expected = factor * Double.parseDouble(widths[i]);
      assertThat(Double.parseDouble(edited.group(i + 1)))
          .isCloseTo(expected, within(1e-11 * expected));
    }
  }

  @net.jqwik.api.Property(seed = "2", tries = 150)
  void aDamagedModelIsEditedOrClearlyRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            new String(
                getClass().getResourceAsStream("/org/stormcal/run/town.inp").readAllBytes(),
                ISO_8859_1));
    for (int left = random.nextInt(30); left > 0; left--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(6),
          pick(
              random,
              "",
              "\"",
              ";",
              "\n",
              "\r",
              "\0",
              "[",
              " 1e999 ",
              "-",
              "\u00ff",
              " ".repeat(1020),
              "\n[FILES]\nSAVE RDII x\n"));
    }
    exercise(text.toString().getBytes(ISO_8859_1));
  }

  /** Checks what must hold for any bytes at all. A fuzzer can call it too. */
  static void exercise(byte[] bytes) {
    Parameters parameters =
        new Parameters(
            List.of(
                    "width",
                    "imperviousness",
                    "rain",
                    "rdii_r",
                    "horton_min_rate",
                    "n_conduit",
                    "lid_soil_porosity",
                    "LID_USAGE.9")
                .stream()
                .map(name -> Parameter.scaling(name, 0.5, 1.5))
                .toList());
    byte[] edited;
    try {
      Model model = new Model(InputFile.of(NOWHERE, bytes));
      model.trial();
      Probe outlet = new Drainage(model.file()).outlet();
      Readout readout =
          Readout.of(
              model,
              List.of(
                  new SeriesRequest(
                      "q", NOWHERE, outlet.kind(), Names.display(outlet.object()), "")));
      Variation variation = Variation.bind(List.of(model), parameters, Monitor.silent()).get(0);
      edited =
          new RunTemplate(variation, readout, true)
              .input(new double[] {0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7})
              .texts()
              .get(RunInput.MODEL);
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).containsAnyOf("model.inp", "Parameter");
      return;
    }
    assertThat(new String(edited, ISO_8859_1).split("\n")).allMatch(line -> line.length() < 1023);
    InputFile run = InputFile.of(NOWHERE, edited);
    assertThat(run.rows(Section.FILES)).noneMatch(row -> row.says(0, "SAVE"));
    assertThat(run.rows(Section.LID_USAGE))
        .allMatch(row -> List.of("", "*").contains(row.text(Model.LID_REPORT)));
    assertThat(FileReference.allOf(run))
        .allMatch(reference -> reference.written().matches("(data|missing)-[\\w.-]+"));
  }
}
