package org.knime.core.node.port;

import javax.swing.JComponent;

public interface PortObjectSpec {
  JComponent[] getViews();
}
