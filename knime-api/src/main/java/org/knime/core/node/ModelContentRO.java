package org.knime.core.node;

public interface ModelContentRO {
  boolean getBoolean(String key) throws InvalidSettingsException;

  String[] getStringArray(String key) throws InvalidSettingsException;
}
