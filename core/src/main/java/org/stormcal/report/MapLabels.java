package org.stormcal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds each label a side of its mark where it covers no other label or mark. */
final class MapLabels {
  /** In pixels, from the mark's middle to the label's anchor and baseline. */
  record Offset(int x, int y, String anchor) {}

  private record Box(int left, int top, int right, int bottom) {
    boolean meets(Box other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
  }

  static final Offset RIGHT = new Offset(15, 4, "start");

  private static final int LETTER = 8;
  private static final int MARK = 10;

  private final List<Box> taken = new ArrayList<>();

  MapLabels(List<MapFrame.Point> marks) {
    marks.forEach(at -> taken.add(box(at, -MARK, -MARK, 2 * MARK, 2 * MARK)));
  }

  /** Takes a free place for a label, if there is one. */
  Optional<Offset> place(MapFrame.Point at, String label) {
    int width = LETTER * label.length();
    for (Offset side :
        List.of(
            RIGHT,
            new Offset(-RIGHT.x, RIGHT.y, "end"),
            new Offset(0, -17, "middle"),
            new Offset(0, 25, "middle"))) {
      Box box =
          box(
              at,
              side.x - (side.x > 0 ? 0 : side.x < 0 ? width : width / 2),
              side.y - 10,
              width,
              13);
      if (box.left >= 0
          && box.right <= MapFrame.WIDTH / MapFrame.PIXEL
          && taken.stream().noneMatch(box::meets)) {
        taken.add(box);
        return Optional.of(side);
      }
    }
    return Optional.empty();
  }

  private static Box box(MapFrame.Point at, int x, int y, int width, int height) {
    int left = at.x() / MapFrame.PIXEL + x;
    int top = at.y() / MapFrame.PIXEL + y;
    return new Box(left, top, left + width, top + height);
  }
}
