package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** A node as the probe found it in KNIME. Ports count from 1. */
record NodeResult(Path folder, Properties facts) {
  static NodeResult read(Path folder) {
    try (Reader in = Files.newBufferedReader(folder.resolve("node.properties"))) {
      Properties facts = new Properties();
      facts.load(in);
      return new NodeResult(folder, facts);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  static List<NodeResult> allIn(Path workflow) throws IOException {
    return Project.children(workflow).stream().map(NodeResult::read).toList();
  }

  static NodeResult labelled(String label, Path workflow) throws IOException {
    List<NodeResult> found = allIn(workflow).stream().filter(n -> n.label().equals(label)).toList();
    assertThat(found).as("nodes labelled '%s' in %s", label, workflow).hasSize(1);
    return found.get(0);
  }

  /** Returns the number that KNIME's log gives this node. */
  String number() {
    return folder.getFileName().toString();
  }

  String label() {
    return facts.getProperty("label");
  }

  boolean isOurs() {
    return facts.getProperty("factory").startsWith("org.stormcal.");
  }

  boolean isExecuted() {
    return Boolean.parseBoolean(facts.getProperty("executed"));
  }

  /** Returns the warning or error that the node shows. */
  String message() {
    return facts.getProperty("message");
  }

  String summary(int port) {
    return facts.getProperty("summary." + port);
  }

  Table table(int port) {
    return Csv.read(folder.resolve(port + ".csv"));
  }

  /** Returns the table as text, in which every number has all its digits. */
  String text(int port) throws IOException {
    return Files.readString(folder.resolve(port + ".csv"));
  }

  String cellClass(int port, String column) {
    return facts.getProperty("types." + port).split(",")[table(port).names().indexOf(column)];
  }

  String dialog() throws IOException {
    return Files.readString(folder.resolve("dialog.json"));
  }

  String view() throws IOException {
    return Files.readString(folder.resolve("view.html"));
  }
}
