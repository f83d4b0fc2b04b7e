package org.stormcal.knime.port;

import java.util.List;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.ModelContentRO;
import org.knime.core.node.ModelContentWO;
import org.knime.core.node.port.AbstractSimplePortObjectSpec;

/** An emulator's parameters and series. Before it is learnt, they are the Learner's best guess. */
public final class EmulatorPortSpec extends AbstractSimplePortObjectSpec {
  /** Named in plugin.xml. */
  public static final class Serializer
      extends AbstractSimplePortObjectSpecSerializer<EmulatorPortSpec> {}

  private List<String> parameters;
  private List<String> series;
  private boolean refined;

  /** For KNIME, which then calls {@link #load}. */
  public EmulatorPortSpec() {
    this(List.of(), List.of(), false);
  }

  /** Takes the names; an empty list says that they are not known yet. */
  public EmulatorPortSpec(List<String> parameters, List<String> series, boolean refined) {
    this.refined = refined;
    this.parameters = List.copyOf(parameters);
    this.series = List.copyOf(series);
  }

  public List<String> parameters() {
    return parameters;
  }

  public List<String> series() {
    return series;
  }

  /** Returns whether any of the runs came from a refinement. */
  public boolean refined() {
    return refined;
  }

  @Override
  protected void save(ModelContentWO content) {
    content.addStringArray("parameters", parameters.toArray(String[]::new));
    content.addBoolean("refined", refined);
    content.addStringArray("series", series.toArray(String[]::new));
  }

  @Override
  protected void load(ModelContentRO content) throws InvalidSettingsException {
    parameters = List.of(content.getStringArray("parameters"));
    refined = content.getBoolean("refined");
    series = List.of(content.getStringArray("series"));
  }
}
