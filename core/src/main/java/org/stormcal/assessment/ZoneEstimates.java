package org.stormcal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.table.Table;

/** The posterior of the parameters that are zones' factors, by group and zone. */
public record ZoneEstimates(List<Factor> all) {
  /** One factor's mean, standard deviation and 95% interval. */
  public record Factor(
      Parameter parameter,
      String group,
      String zone,
      double mean,
      double sd,
      double lower,
      double upper) {}

  /** Reads the parameters table and the posterior's summary. */
  public static ZoneEstimates of(Table parameters, Table diagnostics) {
    List<Factor> all = new ArrayList<>();
    for (Parameter parameter : Parameters.fromTable(parameters).list()) {
      Zoning zoning = parameter.zoning();
      int row =
          zoning == null ? -1 : Arrays.asList(diagnostics.texts("name")).indexOf(parameter.name());
      if (zoning != null && row >= 0) {
        all.add(
            new Factor(
                parameter,
                zoning.group(),
                zoning.zone(),
                diagnostics.numbers("mean")[row],
                diagnostics.numbers("sd")[row],
                diagnostics.numbers("q025")[row],
                diagnostics.numbers("q975")[row]));
      }
    }
    return new ZoneEstimates(List.copyOf(all));
  }

  public List<String> groups() {
    return all.stream().map(Factor::group).distinct().toList();
  }

  public List<String> zones() {
    return all.stream().map(Factor::zone).distinct().toList();
  }

  public List<Factor> in(String group) {
    return all.stream().filter(factor -> factor.group.equals(group)).toList();
  }

  /** Returns a factor; empty if the zone has nothing that the group changes. */
  public Optional<Factor> find(String group, String zone) {
    return all.stream()
        .filter(factor -> factor.group.equals(group) && factor.zone.equals(zone))
        .findFirst();
  }
}
