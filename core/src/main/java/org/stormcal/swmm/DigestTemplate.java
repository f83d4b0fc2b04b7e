package org.stormcal.swmm;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.BadInputException;

/** Turns a point into a simulation that ends in a {@link Digest}, and says what its row holds. */
public final class DigestTemplate {
  /** The flow that SWMM's statistics of outfalls count from, 0.001 cfs, in each unit. */
  private static final Map<String, Double> LEAST_FLOW =
      Map.of(
          "cfs", 1e-3, "gpm", 0.448831, "MGD", 6.4632e-4, "m3/s", 2.832e-5, "L/s", 0.028317, "ML/d",
          2.4466e-3);

  private static final Probe ALL_FLOODING = new Probe(ObjectKind.NODE, "", 10);
  private static final int TOTAL_INFLOW = 4;

  /** SWMM keeps no routing statistics without a link, so such a model gets a dry one apart. */
  private static final String DRY_LINK =
      """
      [JUNCTIONS]
      stormcal~in 1
      [OUTFALLS]
      stormcal~out 0 FREE
      [CONDUITS]
      stormcal~link stormcal~in stormcal~out 100 0.01 0 0
      [XSECTIONS]
      stormcal~link CIRCULAR 1 0 0 0
      """;

  private final RunTemplate template;
  private final Digest digest;
  private final List<Probe> probes;
  private final List<Readout.Series> series = new ArrayList<>();

  /**
   * Prepares the runs of one model. Its first series is the flooding of all nodes together.
   *
   * @param dryHours so long without flow ends a spill
   */
  public DigestTemplate(Variation variation, List<SeriesRequest> requests, double dryHours) {
    Model model = variation.model();
    if (model.sets("IGNORE_ROUTING")
        || model.options().word("FLOW_ROUTING", "").startsWith("NONE")) {
      throw new BadInputException(
          model.path()
              + " routes no flow, so nothing can flood or spill. Under [OPTIONS], set IGNORE_ROUTING to NO and choose a FLOW_ROUTING.");
    }
    InputFile file = model.file();
    Readout asked = Readout.of(model, requests);
    ReportTimes times = asked.times();
    String flowUnit = model.options().flowUnit();
    digest =
        new Digest(
            inOrder(ObjectKind.NODE.rows(file)),
            inOrder(ObjectKind.LINK.rows(file)),
            inOrder(file.rows(Section.OUTFALLS)),
            model.options().isMetric(),
            Objects.requireNonNull(LEAST_FLOW.get(flowUnit)),
            (int) Math.ceil(dryHours * 3_600_000 / times.stepMillis()));
    long[] millis =
        IntStream.range(0, Digest.stretches(times))
            .mapToLong(
                i ->
                    times.at((Digest.firstStep(i, times) + Digest.firstStep(i + 1, times) - 1) / 2))
            .toArray();
    List<Probe> all = new ArrayList<>(List.of(ALL_FLOODING));
    series.add(
        new Readout.Series(new SeriesGrid("flooding of all nodes", millis, flowUnit), 0, 0, ""));
    for (Readout.Series one : asked.series()) {
      series.add(
          new Readout.Series(
              new SeriesGrid(one.grid().name(), millis, one.grid().unit()),
              all.size(),
              0,
              "",
              one.reversed()));
      all.add(asked.probes().get(one.value()));
    }
    digest.outfalls().forEach(name -> all.add(new Probe(ObjectKind.NODE, name, TOTAL_INFLOW)));
    probes = List.copyOf(all);
    template = new RunTemplate(variation, new Readout(times, probes, List.of()), false);
  }

  /** The engine numbers objects in the order of their lines. */
  private static List<String> inOrder(List<Row> rows) {
    return rows.stream()
        .sorted(Comparator.comparingInt(Row::line))
        .map(row -> row.text(0))
        .toList();
  }

  public Model model() {
    return template.model();
  }

  /** Says why SWMM rejects the model at a point, if the text can tell. */
  public Optional<String> whyRejected(double[] point) {
    return template.whyRejected(point);
  }

  public Fingerprint fingerprint(double[] point) {
    return template.fingerprint(point).add(digest.toText());
  }

  public RunInput input(double[] point) {
    RunInput plain = template.input(point);
    Map<String, byte[]> texts = new HashMap<>(plain.texts());
    String ending = "\n[REPORT]\nFLOWSTATS YES\n" + (digest.links().isEmpty() ? DRY_LINK : "");
    texts.put(
        RunInput.MODEL,
        (new String(Objects.requireNonNull(texts.get(RunInput.MODEL)), StandardCharsets.ISO_8859_1)
                + ending)
            .getBytes(StandardCharsets.ISO_8859_1));
    texts.put(Digest.FILE, digest.toText());
    return new RunInput(texts, plain.copies(), probes, plain.times());
  }

  /** Returns the names of the objects that have a quantity. */
  public List<String> objects(Quantity quantity) {
    return digest.objects(quantity).stream().map(Names::display).toList();
  }

  /** Returns where a quantity's first object lies in a run's row. */
  public int start(Quantity quantity) {
    return digest.start(quantity);
  }

  /** Returns where a series' first stretch lies in a run's row. */
  public int start(Readout.Series one) {
    return digest.figures() + one.value() * one.grid().size();
  }

  /** Returns the series, each on the middle times of its stretches. */
  public List<Readout.Series> series() {
    return List.copyOf(series);
  }

  /** Returns the length of a run's row. */
  public int size() {
    return digest.figures() + series.size() * series.get(0).grid().size();
  }
}
