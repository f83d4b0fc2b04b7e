package org.stormcal.swmm;

import java.util.List;
import org.stormcal.task.BadInputException;

/** The headings that SWMM's own editor writes above the columns of a section. */
final class ColumnNames {
  private ColumnNames() {}

  /** Returns the index, from 0, of a column given by its heading or by its number from 1. */
  static int find(Section section, String typed) {
    if (typed.matches("[2-9]|[1-3][0-9]|40")) {
      return Integer.parseInt(typed) - 1;
    }
    List<String> headings = List.of(headings(section).split(" ", -1));
    int column = headings.stream().map(ColumnNames::plain).toList().indexOf(plain(typed));
    if (column < 1) {
      throw new BadInputException(
          "[%s] has no column \"%s\" to change. Give its number from 2 to 40, counting the name as 1%s."
              .formatted(
                  section,
                  typed,
                  headings.size() == 1
                      ? ""
                      : ", or one of " + String.join(", ", headings.subList(1, headings.size()))));
    }
    return column;
  }

  private static String plain(String heading) {
    return Names.fold(heading).replaceAll("[^A-Z0-9]", "");
  }

  private static String headings(Section section) {
    return switch (section) {
      case RAINGAGES -> "Name Format Interval SCF";
      case SUBCATCHMENTS -> "Name RainGage Outlet Area %Imperv Width %Slope CurbLen";
      case SUBAREAS -> "Name N-Imperv N-Perv S-Imperv S-Perv PctZero RouteTo PctRouted";
      case INFILTRATION -> "Name Param1 Param2 Param3 Param4 Param5";
      case AQUIFERS -> "Name Por WP FC Ksat Kslope Tslope ETu ETs Seep Ebot Egw Umc";
      case GROUNDWATER -> "Name Aquifer Node Esurf A1 B1 A2 B2 A3 Dsw Egwt Ebot Wgw Umc";
      case JUNCTIONS -> "Name Elevation MaxDepth InitDepth SurDepth Aponded";
      case OUTFALLS -> "Name Elevation Type Stage";
      case STORAGE -> "Name Elevation MaxDepth InitDepth";
      case CONDUITS -> "Name FromNode ToNode Length Roughness InOffset OutOffset InitFlow MaxFlow";
      case PUMPS -> "Name FromNode ToNode PumpCurve Status Startup Shutoff";
      case ORIFICES -> "Name FromNode ToNode Type Offset Qcoeff Gated CloseTime";
      case WEIRS -> "Name FromNode ToNode Type CrestHt Qcoeff Gated EndCon EndCoeff";
      case OUTLETS -> "Name FromNode ToNode Offset Type Qcoeff Qexpon";
      case XSECTIONS -> "Name Shape Geom1 Geom2 Geom3 Geom4 Barrels";
      case LOSSES -> "Name Kentry Kexit Kavg FlapGate Seepage";
      case INFLOWS -> "Name Constituent TimeSeries Type Mfactor Sfactor Baseline";
      case DWF -> "Name Constituent Baseline";
      case RDII -> "Name UnitHydrograph SewerArea";
      case HYDROGRAPHS -> "Name Month Response R T K Dmax Drecov Dinit";
      case LID_USAGE ->
          "Name LIDProcess Number Area Width InitSat FromImp ToPerv RptFile DrainTo FromPerv";
      case POLLUTANTS -> "Name Units Crain Cgw Crdii Kdecay";
      case BUILDUP -> "Name Pollutant Function Coeff1 Coeff2 Coeff3";
      case WASHOFF -> "Name Pollutant Function Coeff1 Coeff2 SweepRmvl BmpRmvl";
      default -> "Name";
    };
  }
}
