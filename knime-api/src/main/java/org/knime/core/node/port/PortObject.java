package org.knime.core.node.port;

import javax.swing.JComponent;

public interface PortObject {
  String getSummary();

  PortObjectSpec getSpec();

  JComponent[] getViews();
}
