package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Numbers a model's nodes and then its subcatchments from 0, and finds its objects by name. */
final class Places {
  static final int NONE = -1;

  private final List<Row> rows = new ArrayList<>();
  private final Map<ObjectKind, Map<String, Row>> byKey = new EnumMap<>(ObjectKind.class);
  private final Map<ObjectKind, Map<String, Row>> byReading = new EnumMap<>(ObjectKind.class);
  private final Map<Integer, Integer> byLine = new HashMap<>();

  Places(InputFile file) {
    for (ObjectKind kind : ObjectKind.values()) {
      Map<String, Row> keys = new LinkedHashMap<>();
      kind.rows(file).forEach(row -> keys.putIfAbsent(row.key(), row));
      Map<String, Row> readings = new HashMap<>();
      keys.values()
          .forEach(row -> readings.putIfAbsent(Names.comparable(Names.display(row.text(0))), row));
      for (Row row : keys.values()) {
        Names.readings(row.text(0))
            .forEach(text -> readings.putIfAbsent(Names.comparable(text), row));
        if (kind != ObjectKind.LINK) {
          byLine.put(row.line(), rows.size());
          rows.add(row);
        }
      }
      byKey.put(kind, keys);
      byReading.put(kind, readings);
    }
  }

  int size() {
    return rows.size();
  }

  Row row(int place) {
    return rows.get(place);
  }

  /** Returns the number of the node or the subcatchment that a row defines. */
  int of(Row row) {
    return byLine.getOrDefault(row.line(), NONE);
  }

  /** Returns the number of a node or a subcatchment by its name in the file. */
  int of(ObjectKind kind, String raw) {
    return named(kind, raw).map(this::of).orElse(NONE);
  }

  /** Finds an object by its name in the file. */
  Optional<Row> named(ObjectKind kind, String raw) {
    return Optional.ofNullable(byKey.getOrDefault(kind, Map.of()).get(Names.fold(raw)));
  }

  /** Finds an object by the name that a user types. */
  Optional<Row> typed(ObjectKind kind, String name) {
    return Optional.ofNullable(byReading.getOrDefault(kind, Map.of()).get(Names.comparable(name)));
  }
}
