package org.stormcal.knime.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.node.DefaultView;
import org.knime.node.DefaultView.RequireViewParameters;
import org.knime.node.DefaultView.ViewInput;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/**
 * A node's view: a page that core draws, when it is opened, from {@link Execution#show}'s tables.
 */
public final class ChartView {
  private static final String NOT_EXECUTED =
      "<!DOCTYPE html><meta charset=\"utf-8\"><p>Execute the node to see its charts.</p>";

  private ChartView() {}

  /** Returns the view of one node; KNIME makes a factory for each. */
  public static Function<RequireViewParameters, DefaultView> of(
      String description, Function<List<Table>, String> chart) {
    // KNIME gives the node's data only to the initial data service. It calls that to describe the
    // view to the browser, and so before the browser can ask for the page.
    AtomicReference<@Nullable ViewInput> node = new AtomicReference<>();
    return view ->
        view.withoutParameters()
            .description(description)
            .page(page -> page.fromString(() -> draw(node.get(), chart)).relativePath("index.html"))
            .initialData(
                initial ->
                    initial.data(
                        input -> {
                          node.set(input);
                          return "";
                        }));
  }

  private static String draw(@Nullable ViewInput node, Function<List<Table>, String> chart) {
    PortObject[] shown = node == null ? null : node.getInternalPortObjects();
    if (shown == null) {
      return NOT_EXECUTED;
    }
    return chart.apply(
        Arrays.stream(shown)
            .map(table -> TableReader.read((BufferedDataTable) table, Monitor.silent()))
            .toList());
  }
}
