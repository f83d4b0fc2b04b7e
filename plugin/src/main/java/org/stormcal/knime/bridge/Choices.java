package org.stormcal.knime.bridge;

import java.util.List;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;

/** The entries of the dialogs' drop-down lists. Empty text leaves the choice to the node. */
public final class Choices {
  private Choices() {}

  /** Returns the columns at an input, after an entry for the automatic choice. */
  public static List<StringChoice> columns(NodeParametersInput input, int port) {
    return after(
        "Automatic",
        input.getInTableSpec(port).map(spec -> Specs.header(spec).names()).orElse(List.of()));
  }

  /** Returns the names, after an entry for empty text. */
  public static List<StringChoice> after(String labelOfEmpty, List<String> names) {
    return Stream.concat(
            Stream.of(new StringChoice("", labelOfEmpty)),
            names.stream().map(name -> new StringChoice(name, name)))
        .toList();
  }
}
