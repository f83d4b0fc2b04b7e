package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** A model together with the fields that each parameter acts on. */
public final class Variation {
  /** A field that a parameter acts on, and the row of the object that it belongs to. */
  record Target(Variation variation, Section section, Row row, int column, Field field) {
    String place() {
      return variation.model.file().place(row) + " (" + Names.display(row.text(0)) + ")";
    }
  }

  private final Model model;
  private final Fields fields = new Fields();
  private final RainScaling rain;

  private Variation(Model model) {
    this.model = model;
    this.rain = new RainScaling(model, fields);
  }

  /**
   * Binds the parameters to each model. Warns of a parameter that changes nothing or whose values
   * are clamped, and refuses one that names what no model has or that makes a value invalid.
   */
  public static List<Variation> bind(List<Model> models, Parameters parameters, Monitor monitor) {
    List<Variation> variations = models.stream().map(Variation::new).toList();
    new ParameterReview(parameters, models)
        .review(targets(variations, parameters.list()))
        .forEach(monitor::warn);
    return variations;
  }

  /** Returns what each of any number of parameters would act on. */
  static List<List<Target>> targetsOfEach(List<Model> models, List<Parameter> parameters) {
    return targets(models.stream().map(Variation::new).toList(), parameters);
  }

  private static List<List<Target>> targets(
      List<Variation> variations, List<Parameter> parameters) {
    List<List<Target>> targets = new ArrayList<>();
    for (int j = 0; j < parameters.size(); j++) {
      try {
        if (parameters.get(j).isPerZone()) {
          Upstream.kindIn(Properties.find(parameters.get(j).property()).section());
        }
        targets.add(targets(variations, parameters.get(j), j));
      } catch (BadInputException fault) {
        throw new BadInputException(
            "Parameter \"" + parameters.get(j).name() + "\": " + fault.getMessage(), fault);
      }
    }
    return targets;
  }

  /** Returns what a parameter alone would act on. */
  static List<Target> targets(Model model, Parameter parameter) {
    return targets(List.of(new Variation(model)), parameter, 0);
  }

  private static List<Target> targets(List<Variation> variations, Parameter parameter, int index) {
    Property property = Properties.find(parameter.property());
    Field.Step step = new Field.Step(index, parameter.change(), property.equals(Properties.RAIN));
    Selection selection = new Selection(parameter.where());
    List<Target> targets = new ArrayList<>();
    for (Variation variation : variations) {
      variation.add(property, selection.rows(variation.model, property.section()), step, targets);
    }
    selection.requireMatched(
        variations.stream().map(Variation::model).toList(), property.section());
    return targets;
  }

  private void add(Property property, List<Row> rows, Field.Step step, List<Target> targets) {
    Section section = property.section();
    if (step.onFactor()) {
      // All of the rain moves alike, so its first value stands for it in the review.
      rain.add(rows, step).stream()
          .findFirst()
          .ifPresent(
              field -> rows.forEach(row -> targets.add(new Target(this, section, row, 0, field))));
      return;
    }
    for (Row row : rows) {
      for (int column : property.columns().apply(row, model.options())) {
        Optional<Omitted> omitted = Omitted.in(section, row, column, model.options());
        if (omitted.isPresent() || Double.isFinite(row.number(column))) {
          Range range =
              property.range().equals(Range.ANY)
                  ? Properties.rangeOf(section, row, column, model.options())
                  : property.range();
          Field field =
              omitted.isPresent()
                  ? fields.add(row, column, omitted.get(), range, step)
                  : fields.add(row, column, range, step);
          targets.add(new Target(this, section, row, column, field));
        }
      }
    }
  }

  public Model model() {
    return model;
  }

  /** Says why SWMM would reject the model at a point, if the text can tell. */
  public Optional<String> whyRejected(double[] point) {
    Rules.Values values =
        (row, column) ->
            fields.find(row, column).map(field -> field.value(point)).orElse(row.number(column));
    return model.rules().stream()
        .filter(rule -> rule.isBroken(values, values))
        .findFirst()
        .map(model::describe);
  }

  Fields fields() {
    return fields;
  }

  RainScaling rain() {
    return rain;
  }
}
