package org.stormcal.swmm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How each node and link of a model lies to the meters that a calibration had. */
public final class Metering {
  /** Its water passes a meter. */
  public static final String ABOVE = "above a meter";

  /** It gets water from a metered part, but what joins on the way is not measured. */
  public static final String BELOW = "below a meter";

  public static final String NONE = "no meter";

  private final Zones zones;
  private final Places places;
  private final Set<String> reached = new HashSet<>();

  /** Takes meters by their objects. Those that the model lacks inform nothing. */
  public Metering(Model model, List<SeriesRequest> meters) {
    zones = Zones.of(model, meters);
    places = model.forest().places();
    Map<String, List<String>> below = new HashMap<>();
    for (Row link : ObjectKind.LINK.rows(model.file())) {
      int upper = Zones.isDrawnBackwards(model, Names.display(link.text(0))) ? 2 : 1;
      below
          .computeIfAbsent(Names.fold(link.text(upper)), unused -> new ArrayList<>())
          .add(Names.fold(link.text(3 - upper)));
    }
    Deque<String> open = new ArrayDeque<>();
    ObjectKind.NODE.rows(model.file()).stream()
        .filter(node -> zones.zoneOf(ObjectKind.NODE, Names.display(node.text(0))).isPresent())
        .forEach(node -> open.add(node.key()));
    for (Row area : model.file().rows(Section.SUBCATCHMENTS)) {
      zones
          .zoneOf(ObjectKind.SUBCATCHMENT, Names.display(area.text(0)))
          .ifPresent(zone -> open.add(Names.fold(area.text(2))));
    }
    while (!open.isEmpty()) {
      String node = open.pop();
      if (reached.add(node)) {
        open.addAll(below.getOrDefault(node, List.of()));
      }
    }
  }

  /** Says whether the model has an object, by the name that a user types. */
  public boolean has(ObjectKind kind, String name) {
    return places.typed(kind, name).isPresent();
  }

  /** Returns {@link #ABOVE}, {@link #BELOW} or {@link #NONE}. */
  public String of(ObjectKind kind, String name) {
    if (zones.zoneOf(kind, name).isPresent()) {
      return ABOVE;
    }
    return places
            .typed(kind, name)
            .filter(
                row ->
                    kind != ObjectKind.SUBCATCHMENT
                        && reached.contains(Names.fold(row.text(kind == ObjectKind.LINK ? 1 : 0))))
            .isPresent()
        ? BELOW
        : NONE;
  }
}
