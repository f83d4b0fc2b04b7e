package org.stormcal.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.Events;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.Meters;
import org.stormcal.assessment.Verdict;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorFile;
import org.stormcal.errormodel.Finding;
import org.stormcal.inference.Posterior;
import org.stormcal.loop.Milestones;
import org.stormcal.parameter.Parameters;
import org.stormcal.report.Report;
import org.stormcal.report.ReportData;
import org.stormcal.report.Survey;
import org.stormcal.run.CalibratedModels;
import org.stormcal.run.EarlierResults;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Csv;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Optionally;
import org.stormcal.task.Parallel;

/** The outcome of a calibration, and the files that it leaves. */
public final class CalibrationResult {
  private final CalibrationPlan plan;
  private final Checked checked;
  private final Bands bands;

  /** Keeps the warnings of diagnostics that failed until the result is written. */
  private final Milestones faults = new Milestones(Monitor.silent());

  private final Network network;
  private final Table events;
  private final List<MeterBalance> balance;
  private final Table verdict;
  private final List<String> readings;
  private final int executed;
  private final int reused;
  private @Nullable String report;

  CalibrationResult(OpenPlan open, Checked checked, Bands bands, List<Finding> faultsOfValidation) {
    plan = open.plan;
    readings = open.readings();
    this.checked = checked;
    this.bands = bands;
    Table likelihood = checked.posterior().likelihood();
    network = Network.of(plan, faults);
    events =
        Optionally.run(
            "Judging the storms",
            () -> Events.of(bands.bands(), likelihood),
            Events::header,
            faults);
    balance =
        Optionally.run(
            "Comparing the meters",
            () -> MeterBalance.of(events, network.meters()),
            List::of,
            faults);
    Table judged =
        Verdict.with(
            Verdict.with(checked.verdict(), faultsOfValidation), MeterBalance.findings(balance));
    verdict =
        Optionally.run(
            "Judging the validation",
            () -> Verdict.withPrediction(judged, bands.bands(), likelihood),
            () -> judged,
            faults);
    executed = open.executed();
    reused = open.reused();
  }

  /** Returns the names of the files that {@link #write} may replace, besides the models. */
  public static List<String> fileNames() {
    return List.of(
        "parameters.csv",
        "runs.csv",
        "series.csv",
        "posterior.csv",
        "summary.csv",
        "convergence.csv",
        "bands.csv",
        "scores.csv",
        "verdict.csv",
        "sensitivity.csv",
        "settings.csv",
        "events.csv",
        "emulator.bin",
        "report.html",
        "zones.csv");
  }

  /** Refuses a folder that cannot be written, or in which a result would replace an input. */
  public static void checkFolder(Destination folder, List<Path> inputs) {
    folder.checkFolder(
        name -> fileNames().contains(name) || name.matches("calibrated(-.*)?\\.inp|ensemble"),
        inputs);
  }

  public Posterior posterior() {
    return checked.posterior();
  }

  /** Returns the runs learnt from, then those of the check. */
  public Simulations simulations() {
    return checked.simulations();
  }

  /** Returns the last stage's emulator; empty if SWMM itself was sampled. */
  public Optional<Emulator> emulator() {
    return Optional.ofNullable(checked.emulator());
  }

  public Table verdict() {
    return verdict;
  }

  /** Returns each storm's fit at each meter, before and after calibration. */
  public Table events() {
    return events;
  }

  /** Returns the bands and scores of the calibration and validation events. */
  public Bands bands() {
    return bands;
  }

  /** Says in a line for each series what was read. */
  List<String> readings() {
    return readings;
  }

  /** Returns how many simulations SWMM executed. */
  public int executed() {
    return executed;
  }

  /** Returns how many simulations came from the run store. */
  public int reused() {
    return reused;
  }

  /** Returns the report, which is one HTML page. */
  public synchronized String report() {
    if (report == null) {
      report =
          Optionally.run(
              "Drawing the report",
              this::drawn,
              () -> Report.missing(String.join(" ", faults.warnings())),
              faults);
    }
    return report;
  }

  private String drawn() {
    ReportData data =
        new ReportData(
            plan.title(),
            parameters(),
            posterior().draws(),
            posterior().diagnostics(),
            posterior().likelihood(),
            verdict,
            bands.bands(),
            bands.scores(),
            checked.convergence(),
            emulator().map(Emulator::statistics).orElse(null),
            emulator().map(Emulator::leaveOneOut).orElse(null),
            checked.sensitivity(),
            SettingsUsed.table(plan, checked),
            new Survey(meters(), balance, Table.of()));
    return network.shapes().rowCount() == 0
        ? Report.html(data)
        : Optionally.run(
            "Drawing the map",
            () -> Report.html(data.withSurvey(new Survey(meters(), balance, network.shapes()))),
            () -> Report.html(data),
            faults);
  }

  Meters meters() {
    return network.meters();
  }

  List<MeterBalance> balance() {
    return balance;
  }

  Table parameters() {
    return Parameters.fromTable(plan.parameters()).toTable();
  }

  /** Writes the tables, the emulator, the calibrated models and the report. */
  public void write(Path folder) {
    write(folder, Monitor.silent());
  }

  /**
   * Also warns of a diagnostic that failed, and of the files of an earlier calibration, which it
   * sets aside.
   */
  public void write(Path folder, Monitor monitor) {
    Posterior posterior = posterior();
    Table parameters = parameters();
    List<Table> tables =
        List.of(
            parameters,
            simulations().runs(),
            simulations().series(),
            posterior.draws(),
            posterior.diagnostics(),
            checked.convergence(),
            bands.bands(),
            bands.scores(),
            verdict(),
            checked.sensitivity(),
            SettingsUsed.table(plan, checked),
            events());
    List<Runnable> jobs = new ArrayList<>();
    jobs.add(() -> AtomicFile.write(folder.resolve("report.html"), report()));
    IntStream.range(0, tables.size())
        .forEach(i -> jobs.add(() -> Csv.write(tables.get(i), folder.resolve(fileNames().get(i)))));
    emulator()
        .ifPresent(
            emulator ->
                jobs.add(() -> EmulatorFile.write(emulator, folder.resolve("emulator.bin"))));
    Parallel.forEach(jobs.size(), 0, i -> jobs.get(i).run());
    List<Path> models = plan.runner().series().stream().map(SeriesRequest::model).toList();
    CalibratedModels.write(
        posterior.diagnostics(),
        posterior.draws(),
        parameters,
        models,
        plan.ensembleModels(),
        folder,
        monitor.quiet());
    if (emulator().isEmpty()) {
      EarlierResults.setAside(List.of(folder.resolve("emulator.bin")), monitor);
    }
    network.writeZones(folder.resolve("zones.csv"), monitor);
    faults.warnings().forEach(monitor::warn);
  }

  /** Returns the verdict, the parameters and the fit in a few lines of text. */
  public String summary() {
    return SummaryText.of(this);
  }
}
