package org.stormcal.swmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.stormcal.parameter.Parameter;
import org.stormcal.swmm.Zones.Zone;

class ZonePropertiesTests {
  private static String[] someOf(Random random, int count, IntFunction<String> name) {
    return random
        .ints(1 + random.nextInt(6), 1, count)
        .distinct()
        .mapToObj(name)
        .toArray(String[]::new);
  }

  @net.jqwik.api.Property(seed = "1", tries = 300)
  void neitherOverflowsNorTheDrawingNorTheOrderChangeATreesZones(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(40);
    int[] next = IntStream.range(0, count).map(i -> i == 0 ? 0 : random.nextInt(i)).toArray();
    List<Integer> order = new ArrayList<>(IntStream.range(1, count).boxed().toList());
    Collections.shuffle(order, random);
    Sewer sewer = new Sewer().with("OUTFALLS", "n0 0 FREE");
    for (int i : order) {
      int kind = random.nextInt(4);
      sewer
          .manhole("n" + i, i)
          .pipe("p" + i, "n" + (kind == 0 ? next[i] : i), "n" + (kind == 0 ? i : next[i]));
      if (kind == 1) {
        sewer.pipe("spill" + i, "n" + i, "n" + random.nextInt(count), 100, 2);
      }
    }
    List<String> meters = List.of(someOf(random, count, i -> "p" + i));

    Zones zones = sewer.zones(meters.toArray(String[]::new));

    for (int i : order) {
      int at = i;
      while (at != 0 && !meters.contains("p" + at)) {
        at = next[at];
      }
      Optional<String> expected = at == 0 ? Optional.empty() : Optional.of("p" + at);
      assertThat(zones.zoneOf(ObjectKind.SUBCATCHMENT, "Sn" + i)).isEqualTo(expected);
      assertThat(zones.zoneOf(ObjectKind.LINK, "p" + i)).isEqualTo(expected);
    }
  }

  @net.jqwik.api.Property(seed = "2", tries = 300)
  void inAnyTangleTheZonesTermsChooseEachObjectOnce(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(20);
    Sewer sewer = new Sewer().with(random.nextBoolean() ? "OUTFALLS" : "JUNCTIONS", "n0 0");
    IntStream.range(1, count).forEach(i -> sewer.manhole("n" + i, random.nextInt(4)));
    IntStream.range(1, 2 * count)
        .forEach(
            i ->
                sewer.pipe(
                    "p" + i,
                    "n" + random.nextInt(count),
                    "n" + random.nextInt(count),
                    random.nextInt(2),
                    1));
    Model model = sewer.model();
    String[] meters =
        someOf(
            random,
            count,
            i ->
                List.of(
                        "p" + i,
                        "link p" + i + " reverse_flow",
                        "node n" + i,
                        "subcatchment Sn" + i)
                    .get(random.nextInt(4)));

    Zones zones = Zones.of(model, Sewer.meters(Sewer.NOWHERE, meters));

    assertThat(zones.zones().stream().mapToInt(zone -> zone.series().size()).sum())
        .isEqualTo(meters.length);
    for (ObjectKind kind : List.of(ObjectKind.LINK, ObjectKind.SUBCATCHMENT)) {
      List<String> all = new ArrayList<>();
      for (Zone zone :
          Stream.concat(zones.zones().stream(), Stream.of(zones.unmetered())).toList()) {
        List<String> own =
            Sewer.changed(
                model,
                Parameter.of(
                    kind == ObjectKind.LINK ? "n_conduit" : "width",
                    0.5,
                    1.5,
                    "",
                    zone.where(),
                    "",
                    ""));
        assertThat(own)
            .hasSize(kind == ObjectKind.LINK ? zone.conduits() : zone.subcatchments())
            .allMatch(name -> zones.zoneOf(kind, name).orElse("").equals(zone.name()));
        all.addAll(own);
      }
      assertThat(all).containsExactlyInAnyOrderElementsOf(kind.names(model.file()));
    }
  }
}
