package org.stormcal.swmm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Times;
import org.stormcal.task.Monitor;

/** A user's model and the files that it reads, and the edits that confine it to a run's folder. */
public final class Model {
  /** The column of [LID_USAGE] that names a report to write. */
  static final int LID_REPORT = 8;

  /** Options count where they stand last, so these overrule the model's own. */
  private static final String CONFINED = "\n[OPTIONS]\nTHREADS 1\nTEMPDIR .\n";

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("MM/dd/uuuu", Locale.ROOT);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private final InputFile file;
  private final Options options;
  private final List<FileReference> references;
  private @Nullable List<Rules.Rule> rules;
  private @Nullable Forest forest;

  Model(InputFile file) {
    this.file = file;
    this.options = new Options(file);
    this.references = FileReference.allOf(file);
  }

  public static Model read(Path path) {
    return new Model(InputFile.read(path));
  }

  public Path path() {
    return file.path();
  }

  InputFile file() {
    return file;
  }

  Options options() {
    return options;
  }

  synchronized List<Rules.Rule> rules() {
    if (rules == null) {
      rules = Rules.of(file, options);
    }
    return rules;
  }

  synchronized Forest forest() {
    if (forest == null) {
      forest = new Forest(this);
    }
    return forest;
  }

  /** Says which rule is broken, and where. */
  String describe(Rules.Rule rule) {
    Row row = rule.rows().get(0);
    return "The values %s at %s (%s)."
        .formatted(rule.breach(), file.place(row), Names.display(row.text(0)));
  }

  /** Says why SWMM rejects the model as it stands, if the text can tell. */
  public Optional<String> whyRejected() {
    return rules().stream()
        .filter(rule -> rule.isBroken(Row::number, Row::number))
        .findFirst()
        .map(this::describe);
  }

  /** Says whether an option such as IGNORE_ROUTING is on. */
  boolean sets(String option) {
    return options.word(option, "NO").startsWith("YES");
  }

  /** Says whether an interface file such as RUNOFF takes the place of what SWMM would compute. */
  boolean usesFile(String kind) {
    return file.rows(Section.FILES).stream()
        .anyMatch(row -> row.says(0, "USE") && row.says(1, kind));
  }

  /** Returns the options that start the report at a time. */
  static String reportStart(long millis) {
    LocalDateTime time = Times.local(millis);
    return "REPORT_START_DATE "
        + DATE.format(time)
        + "\nREPORT_START_TIME "
        + CLOCK.format(time)
        + "\n";
  }

  static String clock(long seconds) {
    return seconds / 3600 + ":" + seconds / 60 % 60 + ":" + seconds % 60;
  }

  List<FileReference> references() {
    return references;
  }

  List<DataFile> dataFiles() {
    return references.stream()
        .map(FileReference::data)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Tells the user of each file that is taken from beside the model. */
  public void reportMovedFiles(Monitor monitor) {
    for (FileReference reference : references) {
      DataFile data = reference.data();
      if (data != null && reference.moved()) {
        monitor.warn(
            "%s: there is no \"%s\", so %s is used."
                .formatted(file.place(reference.row()), reference.written(), data.source()));
      }
    }
  }

  /** Tells the user if the series end a step before the model does. */
  public void reportLostStep(Monitor monitor) {
    if (options.losesLastRecord()) {
      monitor.warn(
          "%s: the last report step, at %s, is left out, because EPA's SWMM loses it by rounding. To keep it, set END_TIME a second later."
              .formatted(path(), Times.iso(options.endMillis())));
    }
  }

  /** Returns the edits after which a run reads only copies, and writes only its own results. */
  List<Edit> confinement() {
    List<Edit> edits = new ArrayList<>(file.withoutInertSections());
    references.forEach(reference -> edits.add(reference.renamed(reference.runName())));
    file.rows(Section.FILES).stream()
        .filter(row -> row.says(0, "SAVE") || row.says(0, "SCRATCH") || row.says(0, "NO"))
        .forEach(row -> edits.add(row.disable()));
    file.rows(Section.LID_USAGE).stream()
        .filter(row -> row.size() > LID_REPORT)
        .forEach(row -> edits.add(row.replace(LID_REPORT, " * ")));
    return edits;
  }

  byte[] runText(List<Edit> edits, String appended) {
    return (file.edited(edits) + CONFINED + appended).getBytes(ISO_8859_1);
  }

  /**
   * Returns a simulation of the model's first moments, in which the engine reads and checks the
   * whole input and opens every file.
   */
  public RunInput trial() {
    long step =
        Math.min(options.reportSeconds(), (long) Math.ceil(Math.max(1, options.routingSeconds())));
    LocalDateTime end = Times.local(options.startMillis()).plusSeconds(2 * step + 1);
    String brief =
        reportStart(options.startMillis())
            + "END_DATE %s\nEND_TIME %s\nREPORT_STEP %s\n"
                .formatted(DATE.format(end), CLOCK.format(end), clock(step));
    return new RunInput(
        Map.of(RunInput.MODEL, runText(confinement(), brief)),
        dataFiles(),
        List.of(),
        new ReportTimes(0, 0, 0));
  }

  /** Rewrites a message about a run's files in terms of the user's own. */
  public String explain(String message) {
    // SWMM overwrites the name of a faulty LID with the message's own template.
    String result =
        message.replaceAll(
            "(ERROR 185: invalid parameter value for LID[ |]*)+%s\\.*",
            "ERROR 185: invalid parameter value for an LID.");
    for (FileReference reference : references) {
      Matcher named =
          Pattern.compile("([^\\s\"]*[/\\\\])?" + Pattern.quote(reference.runName()))
              .matcher(result);
      if (named.find()) {
        result = named.replaceAll(Matcher.quoteReplacement(reference.written()));
        result +=
            reference.data() == null
                ? " (Line %d names this file, which is neither there nor beside the model.)"
                    .formatted(reference.row().line())
                : " (Line %d names this file.)".formatted(reference.row().line());
      }
    }
    return result;
  }

  /** Says which option or interface file may keep a kind of object from responding, if any. */
  public Optional<String> whyStill(ObjectKind kind) {
    return Overrides.whyStill(this, kind);
  }
}
