package org.stormcal.swmm;

/** A figure that sums up one object's run, in the order in which a {@link Digest} holds them. */
public enum Quantity {
  FLOOD_VOLUME("node", "flood_volume"),
  PEAK_DEPTH("node", "peak_depth"),
  HOURS_SURCHARGED("node", "hours_surcharged"),
  PEAK_FLOW("link", "peak_flow"),
  HOURS_FULL("link", "hours_full"),
  OUTFALL_VOLUME("outfall", "volume"),
  OUTFALL_PEAK("outfall", "peak_flow"),
  SPILLS("outfall", "spills");

  private final String kind;
  private final String label;

  Quantity(String kind, String label) {
    this.kind = kind;
    this.label = label;
  }

  /** Returns node, link or outfall. An outfall is a node too. */
  public String kind() {
    return kind;
  }

  public String label() {
    return label;
  }

  public String unit(Model model) {
    Options options = model.options();
    return switch (this) {
      case FLOOD_VOLUME, OUTFALL_VOLUME -> options.isMetric() ? "m3" : "ft3";
      case PEAK_DEPTH -> options.isMetric() ? "m" : "ft";
      case PEAK_FLOW, OUTFALL_PEAK -> options.flowUnit();
      case HOURS_SURCHARGED, HOURS_FULL -> "h";
      case SPILLS -> "count";
    };
  }
}
