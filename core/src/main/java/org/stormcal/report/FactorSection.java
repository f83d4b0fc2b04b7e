package org.stormcal.report;

import java.util.List;
import java.util.stream.Stream;
import org.stormcal.assessment.ZoneEstimates;

/** The factors as a table of zones by groups. */
final class FactorSection {
  /** The opacity that keeps text on a colour legible. */
  private static final String PALE = "a0";

  private FactorSection() {}

  static void add(Page page, ZoneEstimates factors) {
    List<String> groups = factors.groups();
    if (groups.isEmpty()) {
      return;
    }
    page.section(
        "factors",
        "Factors",
        "Each zone's posterior mean, with its 95% interval. Purple lies below the model as it stands and green above, as on the map. A mean is bold if its interval leaves out the model as it stands. A value that is set, and not scaled or shifted, is compared with its prior's median.");
    List<FactorColours> colours =
        groups.stream().map(group -> FactorColours.of(factors.in(group))).toList();
    page.open("div.grid")
        .table(
            1,
            Stream.concat(Stream.of("Zone"), groups.stream()).toList(),
            () -> {
              for (String zone : factors.zones()) {
                page.open("tr").add("th", zone);
                for (int j = 0; j < groups.size(); j++) {
                  FactorColours scale = colours.get(j);
                  factors
                      .find(groups.get(j), zone)
                      .ifPresentOrElse(
                          factor -> cell(page, factor, scale),
                          () -> page.add("td.number", Digits.MISSING));
                }
                page.close();
              }
            });
  }

  private static void cell(Page page, ZoneEstimates.Factor factor, FactorColours colours) {
    boolean moved = factor.lower() > colours.middle() || factor.upper() < colours.middle();
    page.open("td.number", "style", "background:" + colours.of(factor.mean()) + PALE);
    page.add(moved ? "b" : "span", mean(factor))
        .add("small", " (" + interval(factor) + ")")
        .close();
  }

  static String mean(ZoneEstimates.Factor factor) {
    return rounded(factor.mean(), factor);
  }

  static String interval(ZoneEstimates.Factor factor) {
    return rounded(factor.lower(), factor) + " to " + rounded(factor.upper(), factor);
  }

  /** Rounds by the bounds, so that a column has one number of decimals. */
  private static String rounded(double value, ZoneEstimates.Factor factor) {
    return Digits.toPrecisionOf(value, factor.parameter().span() / 4);
  }
}
