package org.stormcal.swmm;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stormcal.swmm.Ways.Way;

/**
 * A network in which each node and subcatchment keeps one main way out, so that it has no loops.
 *
 * <p>That is the way that water takes first of those drawn out of the place. Where these lead to no
 * outfall, because a link is drawn backwards or they run in a circle, the water spills by the
 * lowest link, in either direction, to a place that drains.
 */
final class Forest {
  private final Places places;
  private final int[] next;
  private final int[] wayLine;

  /** The places, each after the one that it drains to. */
  private final int[] order;

  /** What drains through a place has the ranks from its own up to that plus its size. */
  private final int[] rank;

  private final int[] size;

  Forest(Model model) {
    places = new Places(model.file());
    int count = places.size();
    next = new int[count];
    wayLine = new int[count];
    order = new int[count];
    rank = new int[count];
    size = new int[count];
    new Growth(Ways.of(model, places)).grow(model.file());
    rank();
  }

  /** Grows the trees upstream from their outfalls. */
  private final class Growth {
    private final Map<Integer, Way> first = new HashMap<>();
    private final Map<Integer, List<Way>> into;
    private final Deque<Way> taken = new ArrayDeque<>();
    private final Queue<Way> spills = new PriorityQueue<>(Ways.FIRST_TAKEN);
    private final boolean[] drains = new boolean[places.size()];
    private int done;

    Growth(List<Way> ways) {
      into = ways.stream().collect(Collectors.groupingBy(Way::to));
      ways.stream()
          .filter(Way::drawn)
          .forEach(way -> first.merge(way.from(), way, BinaryOperator.minBy(Ways.FIRST_TAKEN)));
    }

    void grow(InputFile file) {
      for (Row outfall : file.rows(Section.OUTFALLS)) {
        Way way = first.get(places.of(outfall));
        if (way == null || way.line() != outfall.line()) {
          end(places.of(outfall));
        }
      }
      file.rows(Section.STORAGE).stream()
          .map(places::of)
          .filter(pond -> !first.containsKey(pond))
          .forEach(this::end);
      spread();
      // What reaches no outfall at all ends at a dead end or, in a circle, at its first place.
      for (boolean circles : List.of(false, true)) {
        for (int place = 0; place < drains.length; place++) {
          if (circles || !first.containsKey(place)) {
            end(place);
            spread();
          }
        }
      }
    }

    private void end(int place) {
      if (place != Places.NONE) {
        join(place, Places.NONE, 0);
      }
    }

    private void spread() {
      while (!taken.isEmpty() || !spills.isEmpty()) {
        Way way = taken.isEmpty() ? spills.remove() : taken.remove();
        join(way.from(), way.to(), way.line());
      }
    }

    private void join(int place, int to, int line) {
      if (drains[place]) {
        return;
      }
      drains[place] = true;
      next[place] = to;
      wayLine[place] = line;
      order[done++] = place;
      for (Way way : into.getOrDefault(place, List.of())) {
        if (!drains[way.from()]) {
          (way.equals(first.get(way.from())) ? taken : spills).add(way);
        }
      }
    }
  }

  private void rank() {
    for (int i = order.length - 1; i >= 0; i--) {
      size[order[i]]++;
      if (next[order[i]] != Places.NONE) {
        size[next[order[i]]] += size[order[i]];
      }
    }
    int[] free = new int[order.length];
    int trees = 0;
    for (int place : order) {
      if (next[place] == Places.NONE) {
        rank[place] = trees;
        trees += size[place];
      } else {
        rank[place] = free[next[place]];
        free[next[place]] += size[place];
      }
      free[place] = rank[place] + 1;
    }
  }

  Places places() {
    return places;
  }

  /** Returns the place that a place drains to, or none. */
  int next(int place) {
    return next[place];
  }

  /** Returns the places, each after the one that it drains to. */
  IntStream upwards() {
    return Arrays.stream(order);
  }

  /** Says whether a place is one of some others, or drains through one. */
  boolean drainsThrough(int place, int... others) {
    for (int other : others) {
      if (place != Places.NONE
          && other != Places.NONE
          && rank[place] >= rank[other]
          && rank[place] < rank[other] + size[other]) {
        return true;
      }
    }
    return false;
  }

  /** Says whether a link is the main way out of a place. */
  boolean leavesBy(int place, Row link) {
    return place != Places.NONE && wayLine[place] == link.line();
  }

  /** Returns an object's place, which for a link is the node at its upper end. */
  int placeOf(ObjectKind kind, Row object) {
    if (kind != ObjectKind.LINK) {
      return places.of(object);
    }
    int to = places.of(ObjectKind.NODE, object.text(2));
    return leavesBy(to, object) ? to : places.of(ObjectKind.NODE, object.text(1));
  }

  /** Returns the place of an object by its name in the file, or none. */
  int placeOf(ObjectKind kind, String raw) {
    return places.named(kind, raw).map(object -> placeOf(kind, object)).orElse(Places.NONE);
  }
}
