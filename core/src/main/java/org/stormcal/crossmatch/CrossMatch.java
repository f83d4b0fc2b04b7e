package org.stormcal.crossmatch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/**
 * The cross-match test (Rosenbaum 2005). The pooled rows are paired so that the sum of squared
 * Mahalanobis distances between their ranks is least, and A counts the pairs that join the two
 * samples.
 *
 * <p>The distance is {@code 1 − A (m₁ + m₂) / (m₁ m₂)}, which is {@code 1 − 2A/m} for equal sizes:
 * near 0 for one distribution and 1 for samples that do not overlap. The p-value is the exact
 * probability of A or fewer. Of an odd number of rows, the matching leaves out the one that is
 * hardest to pair.
 */
public final class CrossMatch {
  private static final int DEFAULT_SIZE = 1_000;
  private static final int DEFAULT_GROUP_SIZE = 128;

  private CrossMatch() {}

  /** Returns the columns of {@link #compare}, without rows. */
  public static Table header() {
    return Table.of(
        Column.ofNumbers("distance"),
        Column.ofIntegers("cross_matches"),
        Column.ofNumbers("p_value"),
        Column.ofNumbers("expected_matches"),
        Column.ofNumbers("sd_matches"),
        Column.ofIntegers("size_a"),
        Column.ofIntegers("size_b"));
  }

  /** Returns the columns of {@link #compareGroups}, without rows. */
  public static Table groupsHeader() {
    Stream<Column> groups = Stream.of(Column.ofText("group_a"), Column.ofText("group_b"));
    return Table.of(Stream.concat(groups, header().columns().stream()).toList());
  }

  /** Compares two samples, and returns one row. */
  public static Table compare(Table a, Table b, CrossMatchSettings settings, Monitor monitor) {
    Table first = a.called("the first sample");
    Table second = b.called("the second sample");
    Sample.requireRows(first.source(), first.rowCount());
    Sample.requireRows(second.source(), second.rowCount());
    List<String> columns = ComparedColumns.of(first, second, settings, monitor);
    int size = settings.sampleSize() == 0 ? DEFAULT_SIZE : settings.sampleSize();
    TableBuilder result = new TableBuilder(header());
    result.add(
        test(
                Sample.take(first, first.source(), columns, size, settings, monitor),
                Sample.take(second, second.source(), columns, size, settings, monitor),
                settings.seed(),
                monitor)
            .toArray());
    return result.build();
  }

  /**
   * Compares each group with the next, in the order in which they first appear, and returns a row
   * for each comparison. Rows without a group form a group of their own. Of more than 64 columns
   * that the settings do not name, it compares 16 at even spaces.
   */
  public static Table compareGroups(
      Table samples, String groupColumn, CrossMatchSettings settings, Monitor monitor) {
    Table table = samples.called("the samples table");
    Column group = table.column(groupColumn);
    Map<String, List<Integer>> rowsOf = new LinkedHashMap<>();
    for (int row = 0; row < group.size(); row++) {
      rowsOf.computeIfAbsent(label(group, row), unused -> new ArrayList<>()).add(row);
    }
    TableBuilder result = new TableBuilder(groupsHeader());
    if (rowsOf.size() < 2) {
      monitor.warn(
          "%s: column \"%s\" has fewer than two groups, so there is nothing to compare."
              .formatted(table.source(), group.name()));
      return result.build();
    }
    List<String> columns = ComparedColumns.ofGroups(table, group.name(), settings);
    int size = settings.sampleSize() == 0 ? DEFAULT_GROUP_SIZE : settings.sampleSize();
    List<Sample> taken = new ArrayList<>();
    rowsOf.forEach(
        (label, rows) -> {
          Table part = table.rows(rows.stream().mapToInt(Integer::intValue).toArray());
          String name = "%s, %s \"%s\"".formatted(table.source(), group.name(), label);
          taken.add(Sample.take(part, name, columns, size, settings, monitor));
        });
    List<String> labels = List.copyOf(rowsOf.keySet());
    double comparisons = labels.size() - 1;
    for (int i = 1; i < labels.size(); i++) {
      Monitor part = monitor.part((i - 1) / comparisons, i / comparisons);
      List<Object> cells = new ArrayList<>(labels.subList(i - 1, i + 1));
      cells.addAll(test(taken.get(i - 1), taken.get(i), settings.seed(), part));
      result.add(cells.toArray());
    }
    return result.build();
  }

  private static String label(Column group, int row) {
    String text = group.text(row);
    boolean whole = group.type() == Column.Type.NUMBER && text.endsWith(".0");
    return whole ? text.substring(0, text.length() - 2) : text;
  }

  private static List<Number> test(Sample a, Sample b, long seed, Monitor monitor) {
    monitor.progress(0, "Matching " + a.size() + " rows against " + b.size());
    int total = a.size() + b.size();
    // In a random order, the choice among equally good matchings cannot follow the samples, and
    // the p-value stays exact when there are ties.
    int[] origin = PermutationSampler.natural(total);
    PermutationSampler.shuffle(Seeds.stream(seed, "cross-match order"), origin);
    double[][] pooled = new double[total][];
    for (int i = 0; i < total; i++) {
      pooled[i] = origin[i] < a.size() ? a.rows()[origin[i]] : b.rows()[origin[i] - a.size()];
    }
    double[][] axes = RankSpace.coordinates(pooled);
    if (axes.length >= total - 1) {
      throw new BadInputException(
          "%s and %s: %d rows are too few to compare %d columns. Give more rows, or choose fewer columns."
              .formatted(a.name(), b.name(), total, pooled[0].length));
    }
    int[] partner = MinimumMatching.of(new PairCosts(axes, total), monitor);
    int sizeA = 0;
    int sizeB = 0;
    int crossing = 0;
    for (int i = 0; i < total; i++) {
      if (partner[i] == total) {
        continue;
      }
      if (origin[i] < a.size()) {
        sizeA++;
        crossing += origin[partner[i]] < a.size() ? 0 : 1;
      } else {
        sizeB++;
      }
    }
    monitor.progress(1, "Matched");
    CrossMatchDistribution chance = new CrossMatchDistribution(sizeA, sizeB);
    return List.of(
        1 - (double) crossing * (sizeA + sizeB) / ((double) sizeA * sizeB),
        crossing,
        chance.cumulativeProbability(crossing),
        chance.mean(),
        Math.sqrt(chance.variance()),
        sizeA,
        sizeB);
  }
}
