package org.knime.core.node;

public interface ModelContentWO {
  void addBoolean(String key, boolean value);

  void addStringArray(String key, String... values);
}
