package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ModelExport;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.Variation;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class ParameterEffectsTests {
  @TempDir Path folder;
  private Town town;
  private final Notes notes = new Notes();

  @BeforeEach
  void copyTheModel() {
    town = Town.in(folder);
  }

  private Variation bind(Parameter... parameters) {
    return Variation.bind(
            List.of(Model.read(town.model())), new Parameters(List.of(parameters)), notes)
        .get(0);
  }

  /** Returns "old>new" for each token that a point changes. */
  private String changes(Variation variation, double... point) throws IOException {
    byte[] edited =
        ModelExport.prepare(variation, point, folder.resolve("x.inp"), folder.resolve("data"));
    String[] after = new String(edited, "ISO-8859-1").split("\\s+");
    String[] before = town.text().split("\\s+");
    assertThat(after).hasSameSizeAs(before);
    return IntStream.range(0, before.length)
        .filter(i -> !before[i].equals(after[i]) && !before[i].contains("rain.dat"))
        .mapToObj(i -> before[i] + ">" + after[i])
        .collect(Collectors.joining(" "));
  }

  /** The values are read off town.inp by the column lists of the SWMM 5.2 input format. */
  @ParameterizedTest
  @CsvSource({
    "area, 2.1 1.2 3.3",
    "imperviousness, 41 52 63",
    "width, 110 120 130",
    "slope, 1.1 1.3 1.4",
    "n_impervious, 0.011 0.012 0.014",
    "n_pervious, 0.21 0.22 0.23",
    "storage_impervious, 1.5 1.6 1.7",
    "storage_pervious, 4.5 4.6 4.7",
    "zero_storage, 25 26 80",
    "percent_routed, 15",
    "rain, 12 48 30 6",
    "horton_max_rate, 31",
    "horton_min_rate, 3.1",
    "horton_decay, 4.1",
    "horton_dry_time, 7.1",
    "horton_max_volume, 9.1",
    "green_ampt_suction, 88",
    "green_ampt_conductivity, 2.2",
    "green_ampt_deficit, 0.26",
    "curve_number, 83",
    "curve_number_dry_time, 6.3",
    "n_conduit, 0.0131 0.0132 0.0133 0.0134",
    "n_transect, 0.061 0.062 0.033",
    "n_street, 0.0161",
    "dry_weather_flow, 3.5",
    "inflow_scale, 1.5",
    "inflow_baseline, 2.5",
    "rdii_area, 5.5",
    "rdii_r, 0.031 0.032 0.033",
    "rdii_t_medium, 0.92",
    "rdii_k_long, 1.3",
    "rdii_storage, 2.1",
    "rdii_recovery, 0.7",
    "rdii_initial_storage, 0.6",
    "aquifer_porosity, 0.47",
    "aquifer_wilting_point, 0.12",
    "aquifer_field_capacity, 0.28",
    "aquifer_conductivity, 53",
    "aquifer_conductivity_slope, 9.5",
    "aquifer_tension_slope, 15.5",
    "aquifer_upper_evaporation, 0.35",
    "aquifer_evaporation_depth, 4.3",
    "aquifer_seepage, 0.023",
    "aquifer_water_table, 10.4",
    "aquifer_moisture, 0.33",
    "groundwater_a1, 0.0021",
    "groundwater_b1, 1.2",
    "groundwater_a2, 0.0011",
    "groundwater_b2, 1.3",
    "groundwater_a3, 0.00001",
    "lid_surface_height, 51 10",
    "lid_surface_vegetation, 0.11",
    "lid_surface_roughness, 0.13 0.015 0.1",
    "lid_surface_slope, 1.9 2 2",
    "lid_pavement_thickness, 103",
    "lid_pavement_void_ratio, 0.17",
    "lid_pavement_permeability, 23",
    "lid_soil_thickness, 151 40",
    "lid_soil_porosity, 0.45 0.5",
    "lid_soil_field_capacity, 0.19 0.2",
    "lid_soil_wilting_point, 0.09 0.1",
    "lid_soil_conductivity, 121 200",
    "lid_soil_conductivity_slope, 11 10",
    "lid_soil_suction, 49 50",
    "lid_storage_thickness, 101 60",
    "lid_storage_void_ratio, 0.71 0.6",
    "lid_storage_seepage, 2.3 1",
    "lid_drain_coefficient, 3.7",
    "lid_drain_exponent, 0.51",
    "lid_drain_offset, 6.1",
    "lid_drainmat_thickness, 27",
    "lid_drainmat_void_fraction, 0.53",
    "lid_drainmat_roughness, 0.31",
    "lid_area, 201 300 400",
    "lid_width, 7.3 10 10",
    "lid_initial_saturation, 33 50",
    "lid_impervious_treated, 21 30",
    "LOSSES.Kentry, 0.52",
    "[losses]:2, 0.52",
    "Subcatchments.%Imperv, 41 52 63",
    "CONDUITS.length, 200 210 220 100"
  })
  void aPropertyChangesItsOwnFieldsOnly(String property, String values) throws IOException {
    Variation variation = bind(Parameter.of("p", 0.9, 1.1, property, "", "", ""));
    assertThat(changes(variation, 0.95).replaceAll(">\\S+", "")).isEqualTo(values);
  }

  @Test
  void hydrographsInTheFormatOfSwmm50AreFound() throws IOException {
    town.append("[HYDROGRAPHS]\nleaks Jan 0.11 1 2 0.12 3 4 0.13 5 6 7 8 9\n");
    assertThat(
            changes(
                bind(
                    Parameter.scaling("rdii_r_long", 0.5, 2),
                    Parameter.scaling("rdii_storage", 0.5, 2)),
                2,
                2))
        .isEqualTo("2.1>4.2 0.033>0.066 0.13>0.26 7>14");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "width | '' | scale | 1.1 | 110>121 120>132 130>143",
        "width | south, NORTH1 | shift | 5 | 110>115 130>135",
        "width | N*h? | set | 7 | 110>7 120>7",
        "width | tag:Shops !South | scale | 2 | 120>240",
        "width | !tag:shops | scale | 2 | 110>220",
        "n_conduit | tag:\"old brick\" | scale | 2 | 0.0132>0.0264",
        "zero_storage | '' | scale | 1.5 | 25>37.5 26>39 80>100",
        "SUBAREAS.PctZero | South | shift | 30 | 80>100"
      })
  void aChangeActsOnTheChosenObjects(
      String property, String where, String change, double value, String expected)
      throws IOException {
    assertThat(changes(bind(Parameter.of("p", 0.5, 30, property, where, change, "")), value))
        .isEqualTo(expected);
  }

  @Test
  void parametersOnOneFieldActInTheirOrder() throws IOException {
    Variation variation =
        bind(
            Parameter.of("a", 1, 3, "width", "South", "scale", ""),
            Parameter.of("b", 0, 9, "width", "South", "shift", ""));
    assertThat(changes(variation, 2, 1)).isEqualTo("130>261");
  }

  @Test
  void eachGaugeIsScaledWhereverItsRainLies() throws IOException {
    town.edit(
        "storm 06/01/2024 0:00 12 0:15 48\nstorm 0:30 30\nstorm 06/01/2024 0:45 6",
        "storm FILE storm.dat");
    Files.writeString(
        folder.resolve("storm.dat"), ";mm/h\n06/01/2024 0:00 12\n0:15 48\r\n0:30 30\n");
    Table parameters =
        Town.table(
            Parameter.of("w", 0.5, 2, "rain", "West", "", ""),
            Parameter.of("e", 0.5, 2, "rain", "East", "", ""));
    RunnerSettings settings =
        town.settings()
            .withSeries(
                List.of(
                    town.series("w", ObjectKind.SUBCATCHMENT, "North1", ""),
                    town.series("e", ObjectKind.SUBCATCHMENT, "South", "")));
    Table design = Table.of(Column.ofNumbers("w", 1, 2, 1), Column.ofNumbers("e", 1, 1, 0.5));
    double[] rain = SwmmRunner.run(design, parameters, settings, notes).series().numbers("rain");
    double[] sums =
        IntStream.range(0, 6)
            .mapToDouble(i -> Arrays.stream(rain, 36 * i, 36 * i + 36).sum())
            .toArray();
    assertThat(sums).containsExactly(new double[] {258, 192, 516, 192, 258, 96}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "zero_storage | '' | 1 | 1.5 | clamped near a bound for 1 of 3 values.*line 33 .South. would go from 80 to 120 and is held at 100",
        "n_conduit | '' | 0.5 | 1.5 | no effect on 2 of its 4 conduits",
        "n_conduit | Brook | 0.5 | 1.5 | changes nothing.*n_transect",
        "LOSSES.Kavg | '' | 0.5 | 1.5 | changes nothing.*values that it scales are 0",
        "WEIRS.Qcoeff | '' | 0.5 | 1.5 | changes nothing.*no row under .WEIRS.",
        "slope | '' | 0 | 1.5 | zero at a bound",
        "horton_min_rate | '' | 0.5 | 20 | horton_min_rate above horton_max_rate at .*line 36"
      })
  void aDoubtfulParameterIsWarnedOf(
      String property, String where, double lower, double upper, String warning) {
    bind(
        Parameter.scaling("width", 0.5, 1.5),
        Parameter.of("p", lower, upper, property, where, "", ""));
    assertThat(notes.warnings)
        .singleElement()
        .asString()
        .startsWith("Parameter \"p\"")
        .containsPattern(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "widht | '' | scale | is unknown. The nearest are width",
        "width | Nort1 | scale | \"Nort1\" matches nothing.*nearest names are North1",
        "width | South, tag:shop | scale | \"tag:shop\" matches nothing.*tag:shops",
        "CONDUITS.rough | '' | scale | has no column \"rough\".*Roughness",
        "OPTIONS.2 | '' | scale | is not a section whose numbers",
        "WEIRS.Qcoeff | '' | scale | No parameter has any effect",
        "slope | '' | shift | line 25 .North1. would go from 1.1 to -0.9"
      })
  void anImpossibleParameterIsRefused(
      String property, String where, String change, String message) {
    assertThatThrownBy(() -> bind(Parameter.of("p", -2, 2, property, where, change, "")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("\"p\"")
        .hasMessageFindingMatch(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lid_drain_offset | North1 garden | ;North1 garden | nothing uses",
        "aquifer_seepage | South sand | ;South sand | nothing uses",
        "percent_routed | PERVIOUS 15 | OUTLET 15 | straight to the outlet",
        "rdii_r | WET_STEP | 'IGNORE_RDII YES\nWET_STEP' | sets IGNORE_RDII"
      })
  void whatTheModelDoesNotUseIsWarnedOf(
      String property, String old, String replacement, String reason) throws IOException {
    town.edit(old, replacement);
    bind(Parameter.scaling("width", 0.5, 1.5), Parameter.scaling(property, 0.9, 1.1));
    assertThat(notes.warnings).singleElement().asString().contains("changes nothing", reason);
  }

  @Test
  void gaugesThatShareAFileAreScaledByStation() throws IOException {
    town.edit("North1 West", "North1 Twin")
        .edit("North2 West", "North2 Other")
        .append(
            "[RAINGAGES]\nTwin VOLUME 0:15 1.0 FILE rain.dat E1 MM\nOther VOLUME 0:15 1.0 FILE rain.dat E2 MM\n");

    Table parameters =
        Town.table(
            Parameter.of("a", 1, 5, "rain", "Twin East", "", ""),
            Parameter.of("b", 1, 5, "rain", "Other", "", ""));
    RunnerSettings settings =
        town.settings()
            .withSeries(
                List.of("North1", "North2", "South").stream()
                    .map(name -> town.series(name, ObjectKind.SUBCATCHMENT, name, ""))
                    .toList());
    Table design = Table.of(Column.ofNumbers("a", 2), Column.ofNumbers("b", 3));
    double[] rain = SwmmRunner.run(design, parameters, settings, notes).series().numbers("rain");
    double[] sums =
        IntStream.range(0, 3)
            .mapToDouble(i -> Arrays.stream(rain, 36 * i, 36 * i + 36).sum())
            .toArray();
    assertThat(sums).containsExactly(new double[] {2 * 192, 3 * 84, 2 * 192}, within(1e-3));
    assertThatThrownBy(() -> bind(Parameter.of("p", 1, 2, "rain", "East", "", "")))
        .hasMessageContaining("gauge Twin shares");
  }

  @Test
  void gaugesThatShareASeriesCannotBeScaledApart() throws IOException {
    town.append("[RAINGAGES]\nTwin INTENSITY 0:15 1.0 TIMESERIES storm\n");
    assertThatThrownBy(() -> bind(Parameter.of("p", 0.5, 2, "rain", "West", "", "")))
        .hasMessageContaining("gauge Twin shares");
    assertThat(changes(bind(Parameter.scaling("rain", 0.5, 2)), 2)).startsWith("12>24 48>96");
  }

  @Test
  void theOutlineSuggestsWhatRuns() throws IOException {
    town.append(
        "[OUTFALLS]\nSpill 9 FREE\n[WEIRS]\nW J3 Spill TRANSVERSE 1 1.8\n[XSECTIONS]\nW RECT_OPEN 1 1 0 0\n");
    ModelOutline outline = ModelOutline.read(town.model());
    assertThat(outline.outlet()).isEqualTo("Brook");
    assertThat(outline.links()).containsExactly("C1", "C2", "Brook", "Lane", "W");
    assertThat(outline.flowUnit() + " " + outline.end() + " " + outline.reportStep())
        .isEqualTo("L/s 2024-06-01T03:00 PT5M");
    Parameters suggested = new Parameters(outline.parameters());
    assertThat(suggested.names())
        .containsAll(Parameters.paper().names())
        .contains("curve_number", "rdii_r");
    double[][] corners = {
      suggested.list().stream().mapToDouble(Parameter::designLower).toArray(),
      suggested.list().stream().mapToDouble(Parameter::designUpper).toArray()
    };
    Simulations result =
        SwmmRunner.run(
            Table.of(suggested.columns(corners)),
            suggested.toTable(),
            town.settings(),
            Monitor.silent());
    assertThat(result.runs().texts("status")).containsExactly("ok", "ok");
  }
}
