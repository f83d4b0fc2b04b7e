package org.stormcal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.stormcal.errormodel.Finding;
import org.stormcal.table.Table;

/**
 * Whether a flow meter's volume agrees with those of the meters upstream and downstream. It is
 * judged against the model as it stands, because calibration hides part of a meter's error in the
 * factors of the zones on either side.
 *
 * @param excess the share by which the meter reads above what the others imply
 * @param limit the excess of that sign which a sound meter hardly reaches
 * @param finding in words; empty unless the meter disagrees
 */
public record MeterBalance(String meter, double excess, double limit, String finding) {
  /** The verdict's row. */
  public static final String CHECK = "meter_balance";

  /** The chance that a survey of sound meters gets a warning, however many they are. */
  private static final double FALSE_ALARM = 0.05;

  /**
   * A meter whose squared score is lower by less than this is at least a fifth as likely at fault.
   */
  private static final double CLOSE = 2 * Math.log(5);

  /**
   * Judges each flow meter that has another upstream or downstream. Two such meters alone cannot
   * show which is wrong, so they are not judged.
   *
   * @param events the storms, from {@link Events}
   */
  public static List<MeterBalance> of(Table events, Meters meters) {
    MeterVolumes volumes = MeterVolumes.of(events, meters);
    List<Integer> trusted =
        new ArrayList<>(
            IntStream.range(0, volumes.size())
                .filter(
                    meter -> volumes.downstream()[meter] >= 0 || volumes.upstream(meter).length > 0)
                .boxed()
                .toList());
    if (trusted.size() < Meters.SURVEY) {
      return List.of();
    }
    double mostScore =
        new NormalDistribution().inverseCumulativeProbability(1 - FALSE_ALARM / 2 / trusted.size());
    List<MeterBalance> judged = new ArrayList<>();
    List<ExpectedExcess> rest = worstFirst(volumes, trusted);
    // A faulty meter makes its neighbours look wrong, so they are judged again without it.
    while (trusted.size() >= Meters.SURVEY && rest.get(0).score() > mostScore) {
      List<ExpectedExcess> before = rest;
      ExpectedExcess worst = before.get(0);
      trusted.remove(Integer.valueOf(worst.meter()));
      rest = worstFirst(volumes, trusted);
      judged.add(of(volumes, worst, mostScore, describe(volumes, worst, rivals(before, rest))));
    }
    rest.forEach(sound -> judged.add(of(volumes, sound, mostScore, "")));
    return judged;
  }

  private static MeterBalance of(
      MeterVolumes volumes, ExpectedExcess one, double mostScore, String finding) {
    return new MeterBalance(
        volumes.names().get(one.meter()),
        Math.expm1(one.gap()),
        Math.expm1(Math.copySign(mostScore * one.sd(), one.gap())),
        finding);
  }

  private static List<ExpectedExcess> worstFirst(MeterVolumes volumes, List<Integer> trusted) {
    return ExpectedExcess.of(volumes, trusted).stream()
        .sorted(Comparator.comparingDouble(one -> -one.score()))
        .toList();
  }

  /** Returns the meters that looked nearly as wrong as the worst, and only because of it. */
  private static int[] rivals(List<ExpectedExcess> before, List<ExpectedExcess> after) {
    double close = Math.pow(before.get(0).score(), 2) - CLOSE;
    return before.stream()
        .filter(one -> Math.pow(one.score(), 2) > close)
        .filter(
            one ->
                after.stream()
                    .anyMatch(
                        later ->
                            later.meter() == one.meter()
                                && Math.pow(later.score(), 2) < Math.pow(one.score(), 2) - CLOSE))
        .mapToInt(ExpectedExcess::meter)
        .toArray();
  }

  private static String describe(MeterVolumes volumes, ExpectedExcess one, int[] rivals) {
    boolean above = volumes.upstream(one.meter()).length > 0;
    boolean below = volumes.downstream()[one.meter()] >= 0;
    return Finding.text(
            "%s measures %s water than the %s imply.",
            volumes.names().get(one.meter()),
            amount(Math.expm1(one.gap())),
            above && below ? "meters upstream and downstream" : "other meters")
        + (above && below
            ? ""
            : Finding.text(
                " No flow meter lies %s of it, so the model of its zone may be wrong instead.",
                above ? "downstream" : "upstream"))
        + (rivals.length == 0
            ? ""
            : Finding.text(
                " A fault at %s would look much the same.",
                Arrays.stream(rivals)
                    .mapToObj(volumes.names()::get)
                    .collect(Collectors.joining(" or "))));
  }

  private static String amount(double excess) {
    return Finding.text("%.0f%% %s", 100 * Math.abs(excess), excess > 0 ? "more" : "less");
  }

  /** Returns a row for each meter that disagrees, or one row to say that none does. */
  public static List<Finding> findings(List<MeterBalance> judged) {
    if (judged.stream().anyMatch(MeterBalance::disagrees)) {
      return judged.stream()
          .filter(MeterBalance::disagrees)
          .map(
              one ->
                  Finding.of(
                      CHECK,
                      true,
                      one.excess,
                      one.limit,
                      one.finding,
                      "Check that meter's pipe size, velocity and place, and look for an overflow or a connection near it that the model lacks. If the meter is wrong, so are the factors of the zones on either side: calibrate again without it."))
          .toList();
    }
    return judged.stream()
        .limit(1)
        .map(
            nearest ->
                Finding.of(
                    CHECK,
                    false,
                    nearest.excess,
                    nearest.limit,
                    Finding.text(
                        "None of %d flow meters clearly disagrees with the others. Nearest to it is %s, with %s water than they imply.",
                        judged.size(), nearest.meter, amount(nearest.excess)),
                    ""))
        .toList();
  }

  public boolean disagrees() {
    return !finding.isEmpty();
  }

  /** Returns words such as "30% more water" for a meter that disagrees, and none for any other. */
  public static Optional<String> note(List<MeterBalance> judged, String meter) {
    return judged.stream()
        .filter(one -> one.disagrees() && one.meter.equals(meter))
        .findFirst()
        .map(one -> amount(one.excess) + " water");
  }
}
