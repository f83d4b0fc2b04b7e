package org.stormcal.cli;

import java.io.PrintWriter;
import org.stormcal.task.Monitor;

/** One command, with its arguments filled in. */
interface Step {
  /**
   * Does the work.
   *
   * @param out standard output, for what must be printed even if the command then fails
   * @return the summary to print once the progress bar is gone
   */
  String run(PrintWriter out, Monitor monitor);
}
