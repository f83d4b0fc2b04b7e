package org.knime.core.node.port;

import java.io.IOException;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

public abstract class AbstractPortObject implements PortObject {
  protected abstract void save(PortObjectZipOutputStream out, ExecutionMonitor monitor)
      throws IOException, CanceledExecutionException;

  protected abstract void load(
      PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
      throws IOException, CanceledExecutionException;

  public abstract static class AbstractPortObjectSerializer<T extends AbstractPortObject> {}
}
