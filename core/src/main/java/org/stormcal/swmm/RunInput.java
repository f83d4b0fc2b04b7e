package org.stormcal.swmm;

import java.util.List;
import java.util.Map;

/**
 * All that one simulation needs in its folder, and what to read afterwards.
 *
 * @param texts by file name: the model, under {@link #MODEL}, and any rain files edited for it
 * @param copies the files that it reads unchanged
 */
public record RunInput(
    Map<String, byte[]> texts, List<DataFile> copies, List<Probe> probes, ReportTimes times) {
  public static final String MODEL = "model.inp";
}
