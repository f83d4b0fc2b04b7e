package org.stormcal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.Monitor;

/** What a dialog says of a study. Tables and files take the place of its parts. */
public interface StudyForm {
  /** Returns the settings besides the meters and the parameters. */
  Study.Builder settings();

  /** Returns the one meter that the form describes, and its validation if it has one. */
  List<Meter> meters(Monitor monitor);

  /** Says whether the form describes a validation series, which belongs to its own meter. */
  boolean hasValidationSeries();

  /** Returns the listed parameters; empty to have them proposed. */
  Optional<Parameters> parameters();

  /** Says whether a proposal should have factors for each meter's zone. */
  default boolean proposesByZone() {
    return false;
  }

  /** Turns a cell of a connected table into a file. */
  Path resolve(String location);

  /** Returns the folder in which a template keeps its example. */
  Path exampleFolder();
}
