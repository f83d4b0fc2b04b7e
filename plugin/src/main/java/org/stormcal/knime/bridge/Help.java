package org.stormcal.knime.bridge;

/** Descriptions of the ports and settings that several nodes have. */
public final class Help {
  public static final String PARAMETERS =
      "One row for each parameter, from Halton Design: name, lower, upper and optionally property,"
          + " where, change and prior.";
  public static final String EMULATOR = "The emulator from Mechanistic Emulator Learner.";
  public static final String OBSERVATIONS =
      "The measurements, from Observation Reader or any other reader. Times may be date-time cells or text. Several series need a column each, named like the series, or a column that names each row's series.";
  public static final String POSTERIOR = "The draws from Ensemble MCMC.";
  public static final String DIAGNOSTICS = "The diagnostics from Ensemble MCMC.";
  public static final String LIKELIHOOD = "The likelihood table from Ensemble MCMC.";
  public static final String CHECK_RUNS =
      "The runs of a SWMM Runner that ran Check Design's design.";
  public static final String CHECK_SERIES = "The series of the same SWMM Runner.";
  public static final String SEED = "The same seed gives the same result on any number of cores.";
  public static final String BUDGET =
      "The number of SWMM runs that the whole calibration may learn from. Give Halton Design,"
          + " Ensemble MCMC and Stretch Refinement the same number, best by one flow variable.";
  public static final String SCHEDULE =
      "How the budget is spread. <i>Adaptive</i> starts with a small design and refines it in steps"
          + " that follow a tempered posterior. <i>Paper</i> is the schedule of Machac et al.: half"
          + " of the budget first, then four steps. Give Halton Design, Ensemble MCMC and Stretch"
          + " Refinement the same schedule.";

  private Help() {}
}
