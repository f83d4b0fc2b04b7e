package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stormcal.swmm.Zones.Zone;

/** Describes zones to the user. */
public final class ZoneList {
  private static final String UNMETERED = "(past no meter)";

  private final Map<String, Zone> zones = new LinkedHashMap<>();
  private final Map<Zone, String> areas = new HashMap<>();

  /** Lists each zone once, as it is in the first model that has it. */
  public ZoneList(List<Zones> ofEachModel) {
    ofEachModel.forEach(some -> some.zones().forEach(zone -> add(zone.name(), zone, some)));
    ofEachModel.stream()
        .filter(some -> some.unmetered().subcatchments() + some.unmetered().conduits() > 0)
        .forEach(some -> add(UNMETERED, some.unmetered(), some));
  }

  private void add(String name, Zone zone, Zones source) {
    zones.putIfAbsent(name, zone);
    areas.putIfAbsent(
        zone,
        String.format(
            Locale.ROOT, zone.area() < 1 ? "%.3f %s" : "%.1f %s", zone.area(), source.areaUnit()));
  }

  /** Returns how many zones have a meter. */
  public int size() {
    return zones.size() - (zones.containsKey(UNMETERED) ? 1 : 0);
  }

  /** Returns the lines of a table with aligned columns. */
  public List<String> lines() {
    int width =
        zones.keySet().stream().mapToInt(String::length).reduce("drains to".length(), Math::max);
    String form = "%-" + width + "s  %-" + width + "s  %13s  %10s  %8s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(form.formatted("zone", "drains to", "subcatchments", "area", "conduits", ""));
    zones.forEach(
        (name, zone) ->
            lines.add(
                form.formatted(
                    name,
                    zone.downstream().isEmpty() ? "-" : zone.downstream(),
                    zone.subcatchments(),
                    areas.get(zone),
                    zone.conduits(),
                    remark(zone))));
    return lines.stream().map(String::stripTrailing).toList();
  }

  /** Returns a phrase for each zone, by its name. */
  public Map<String, String> phrases() {
    Map<String, String> phrases = new LinkedHashMap<>();
    zones.forEach(
        (name, zone) ->
            phrases.put(
                name,
                "subcatchments: %d, of %s; conduits: %d%s%s"
                    .formatted(
                        zone.subcatchments(),
                        areas.get(zone),
                        zone.conduits(),
                        zone.downstream().isEmpty() ? "" : "; drains to " + zone.downstream(),
                        remark(zone).isEmpty() ? "" : "; " + remark(zone))));
    return phrases;
  }

  private static String remark(Zone zone) {
    List<String> remarks = new ArrayList<>();
    if (zone.series().size() > 1) {
      remarks.add("also " + String.join(", ", zone.series().subList(1, zone.series().size())));
    }
    if (!zone.diverted().isEmpty()) {
      remarks.add("on a side way: " + String.join(", ", zone.diverted()));
    }
    return String.join("; ", remarks);
  }
}
