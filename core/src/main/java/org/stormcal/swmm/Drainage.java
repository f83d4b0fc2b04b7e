package org.stormcal.swmm;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stormcal.task.BadInputException;

/** Follows a model's links and subcatchments upstream, to guess where its flow is measured. */
final class Drainage {
  private final InputFile file;
  private final Map<String, List<Row>> linksInto;
  private final Map<String, List<Row>> subcatchmentsInto;

  Drainage(InputFile file) {
    this.file = file;
    linksInto = byOutlet(ObjectKind.LINK.rows(file));
    subcatchmentsInto = byOutlet(ObjectKind.SUBCATCHMENT.rows(file));
  }

  /** Links and subcatchments both name what they drain to in their third column. */
  private static Map<String, List<Row>> byOutlet(List<Row> rows) {
    return rows.stream().collect(Collectors.groupingBy(row -> Names.fold(row.text(2))));
  }

  Probe outlet() {
    List<Row> outfalls = file.rows(Section.OUTFALLS);
    boolean routed = !new Options(file).word("IGNORE_ROUTING", "NO").startsWith("YES");
    Optional<Row> outfall = largest(outfalls).filter(row -> routed);
    if (outfall.isPresent()) {
      List<Row> links = linksInto.getOrDefault(outfall.get().key(), List.of());
      return links.size() == 1 && !subcatchmentsInto.containsKey(outfall.get().key())
          ? new Probe(ObjectKind.LINK, links.get(0).text(0), 0)
          : new Probe(ObjectKind.NODE, outfall.get().text(0), 0);
    }
    return file.rows(Section.SUBCATCHMENTS).stream()
        .max(Comparator.comparingDouble(Drainage::area))
        .map(row -> new Probe(ObjectKind.SUBCATCHMENT, row.text(0), 0))
        .or(
            () ->
                ObjectKind.NODE.names(file).stream()
                    .findFirst()
                    .map(name -> new Probe(ObjectKind.NODE, name, 0)))
        .orElseThrow(
            () ->
                new BadInputException(
                    file.path() + " has no nodes and no subcatchments. Name a complete model."));
  }

  private Optional<Row> largest(List<Row> outfalls) {
    Map<Row, Double> drained = new HashMap<>();
    outfalls.forEach(row -> drained.put(row, drained(row.key())));
    return outfalls.stream().max(Comparator.comparingDouble(row -> drained.getOrDefault(row, 0.0)));
  }

  /**
   * Returns the area upstream, with a little for each link so that a model without subcatchments
   * has an answer too. An outfall behind a weir counts half, because it is mostly an overflow.
   */
  private double drained(String outfall) {
    double total = 0;
    Set<String> seen = new HashSet<>(Set.of(outfall));
    Deque<String> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      String at = open.pop();
      for (Row link : linksInto.getOrDefault(at, List.of())) {
        total += 1e-6;
        if (seen.add(Names.fold(link.text(1)))) {
          open.push(Names.fold(link.text(1)));
        }
      }
      for (Row subcatchment : subcatchmentsInto.getOrDefault(at, List.of())) {
        total += area(subcatchment);
        if (seen.add(subcatchment.key())) {
          open.push(subcatchment.key());
        }
      }
    }
    boolean overflow =
        file.rows(Section.WEIRS).stream()
            .anyMatch(weir -> Names.fold(weir.text(2)).equals(outfall));
    return overflow ? total / 2 : total;
  }

  private static double area(Row subcatchment) {
    return subcatchment.number(3) > 0 ? subcatchment.number(3) : 0;
  }
}
