package org.knime.core.data.container;

import java.util.Iterator;
import org.knime.core.data.DataRow;

public abstract class CloseableRowIterator implements Iterator<DataRow>, AutoCloseable {
  @Override
  public abstract void close();

  @Override
  public abstract boolean hasNext();

  @Override
  public abstract DataRow next();
}
