package org.stormcal.knime.bridge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.node.DefaultModel.ConfigureInput;
import org.knime.node.DefaultModel.ConfigureOrRearrangerConsumer;
import org.knime.node.DefaultModel.ConfigureOutput;
import org.knime.node.parameters.NodeParameters;
import org.stormcal.knime.port.EmulatorPortSpec;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** One call of a node's configure, in which tables are core's headers: columns without rows. */
public final class Configuring {
  private final ConfigureInput input;
  private final ConfigureOutput output;
  private final Warnings warnings = new Warnings();

  private Configuring(ConfigureInput input, ConfigureOutput output) {
    this.input = input;
    this.output = output;
  }

  /** Returns the configure of a node, which shows what core refuses as the node's message. */
  public static ConfigureOrRearrangerConsumer<ConfigureInput, ConfigureOutput> of(
      Consumer<Configuring> body) {
    return (input, output) -> {
      try {
        Configuring node = new Configuring(input, output);
        body.accept(node);
        node.warnings.text().ifPresent(output::setWarningMessage);
      } catch (BadInputException fault) {
        throw new InvalidSettingsException(Warnings.sentence(fault.getMessage()), fault);
      }
    };
  }

  public <S extends NodeParameters> S settings(Class<S> type) {
    return type.cast(input.getParameters());
  }

  /** Returns the spec at an input, unless that is optional and has none. */
  public <S extends PortObjectSpec> Optional<S> spec(int port, Class<S> type) {
    return Optional.ofNullable(type.cast(input.getInPortSpecs()[port]));
  }

  /** Returns an input's header; it must have the given columns. Messages call it {@code name}. */
  public Table header(int port, String name, String... required) {
    Table header = Specs.header(spec(port, DataTableSpec.class).orElseThrow()).called(name);
    for (String column : required) {
      header.column(column);
    }
    return header;
  }

  public EmulatorPortSpec emulator(int port) {
    return spec(port, EmulatorPortSpec.class).orElseThrow();
  }

  /** Returns the header at an optional input, if a table is connected. */
  public Optional<Table> optionalHeader(int port) {
    return spec(port, DataTableSpec.class).map(Specs::header);
  }

  /** Returns the study's spec. A node that takes a study has its port last. */
  public Optional<StudyPortSpec> study() {
    return spec(input.getInPortSpecs().length - 1, StudyPortSpec.class);
  }

  /** Checks that exactly one of the study and the table that it stands for is connected. */
  public Optional<StudyPortSpec> studyOr(int port, String portName) {
    if (study().isPresent() == optionalHeader(port).isPresent()) {
      throw new BadInputException(
          (study().isPresent()
                  ? "Both Study and %s are connected, and could disagree. Disconnect one."
                  : "Neither Study nor %s is connected. Connect one of the two.")
              .formatted(portName));
    }
    return study();
  }

  /** Returns the parameters' names from the study or, as {@link #parameterNames}, from a table. */
  public Optional<List<String>> sharedParameterNames(int parametersPort, int pointsPort) {
    return studyOr(parametersPort, "Parameters")
        .map(StudyPortSpec::parameters)
        .orElseGet(() -> parameterNames(parametersPort, pointsPort));
  }

  /** Checks that an input has the columns of a parameters table. */
  public void requireParameters(int port) {
    header(port, "the parameters table", "name", "lower", "upper");
  }

  /**
   * Returns the parameters' names, if specs alone can tell: the possible values of the parameters
   * table's names must be the columns, in order, that another input has for its parameters.
   * Possible values outlast a row filter or a sorter, so they prove nothing by themselves.
   */
  public Optional<List<String>> parameterNames(int parametersPort, int pointsPort) {
    requireParameters(parametersPort);
    List<String> names =
        Specs.knownValues(spec(parametersPort, DataTableSpec.class).orElseThrow(), "name");
    List<String> columns =
        header(pointsPort, "the table").names().stream().filter(names::contains).toList();
    return !names.isEmpty() && columns.equals(names) ? Optional.of(names) : Optional.empty();
  }

  /** Checks that an input has the columns of a runs table, and the next those of its series. */
  public void requireSimulations(int port) {
    header(port, "the runs table", "run");
    header(port + 1, "the series table", "run", "time", "value");
  }

  /** Checks that three inputs, from {@code port} on, are the outputs of Ensemble MCMC. */
  public void requirePosterior(int port) {
    header(port, "the posterior table", "log_posterior");
    header(port + 1, "the diagnostics table", "name", "mode");
    header(port + 2, "the likelihood table", "series", "time", "value");
  }

  /** Says which columns an output will have. */
  public void announce(int port, Table header) {
    output.setOutSpec(port, Specs.of(header, Map.of()));
  }

  /** Says too which names one of the columns will hold, for the nodes downstream. */
  public void announce(int port, Table header, String column, List<String> names) {
    output.setOutSpec(port, Specs.of(header, Map.of(column, names)));
  }

  public void announce(int port, PortObjectSpec spec) {
    output.setOutSpec(port, spec);
  }

  /** Returns the monitor whose warnings the node shows. */
  public Monitor monitor() {
    return warnings;
  }
}
