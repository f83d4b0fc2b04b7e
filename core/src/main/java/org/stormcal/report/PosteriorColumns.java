package org.stormcal.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.table.Table;

/** The posterior table, with the model's parameters first and then the error model's. */
record PosteriorColumns(Table table, List<Marginal> marginals) {
  /** One column of draws. The parameter is null for those of the error model. */
  record Marginal(String name, @Nullable Parameter parameter, double[] values) {
    /** Returns what it shares with like parameters: its zones' group, or else its property. */
    String group() {
      if (parameter == null) {
        return name.replaceFirst("(?s)\\..*", "");
      }
      Zoning zoning = parameter.zoning();
      return zoning == null ? parameter.property() : zoning.group();
    }

    String unit() {
      if (parameter == null) {
        return "Box-Cox scale";
      }
      return switch (parameter.change()) {
        case SCALE -> "scaling factor";
        case SHIFT -> "shift, in the model's unit";
        case SET -> "value, in the model's unit";
      };
    }
  }

  static PosteriorColumns read(Table draws, Table parameters) {
    Table table = draws.called("the posterior table");
    List<Marginal> marginals = new ArrayList<>();
    if (table.rowCount() > 0) {
      for (Parameter parameter : Parameters.fromTable(parameters).list()) {
        marginals.add(
            new Marginal(parameter.name(), parameter, table.finiteNumbers(parameter.name())));
      }
      table.names().stream()
          .filter(name -> name.matches("(?s)sigma_[eb](\\..*)?"))
          .forEach(name -> marginals.add(new Marginal(name, null, table.finiteNumbers(name))));
    }
    return new PosteriorColumns(table, marginals);
  }
}
