package org.stormcal.knime.port;

import java.util.List;
import java.util.Optional;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.ModelContentRO;
import org.knime.core.node.ModelContentWO;
import org.knime.core.node.port.AbstractSimplePortObjectSpec;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;

/** A study's parameters and calibration series, as far as they are known. */
public final class StudyPortSpec extends AbstractSimplePortObjectSpec {
  /** Named in plugin.xml. */
  public static final class Serializer
      extends AbstractSimplePortObjectSpecSerializer<StudyPortSpec> {}

  private List<String> parameters = List.of();
  private List<String> series = List.of();
  private boolean groups;

  /**
   * Creates the spec of a study that depends on tables not yet read. KNIME then calls {@link
   * #load}.
   */
  public StudyPortSpec() {}

  public StudyPortSpec(Study study) {
    parameters = study.parameters().names();
    groups = study.parameters().hasGroups();
    series = study.meters(Meter.Use.CALIBRATION).stream().map(Meter::name).toList();
  }

  /** Returns the parameters' names; empty if they are not known yet. */
  public Optional<List<String>> parameters() {
    return parameters.isEmpty() ? Optional.empty() : Optional.of(parameters);
  }

  /** Says whether the parameters table has, or may turn out to have, the columns of groups. */
  public boolean mayHaveGroups() {
    return groups || parameters.isEmpty();
  }

  /** Returns the series' names; none if they are not known yet. */
  public List<String> series() {
    return series;
  }

  @Override
  protected void save(ModelContentWO content) {
    content.addStringArray("parameters", parameters.toArray(String[]::new));
    content.addStringArray("series", series.toArray(String[]::new));
    content.addBoolean("groups", groups);
  }

  @Override
  protected void load(ModelContentRO content) throws InvalidSettingsException {
    parameters = List.of(content.getStringArray("parameters"));
    series = List.of(content.getStringArray("series"));
    groups = content.getBoolean("groups", false);
  }
}
