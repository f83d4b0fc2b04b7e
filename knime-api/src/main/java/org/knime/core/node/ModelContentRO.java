package org.knime.core.node;

public interface ModelContentRO {
  boolean getBoolean(String key) throws InvalidSettingsException;

  boolean getBoolean(String key, boolean fallback);

  String[] getStringArray(String key) throws InvalidSettingsException;
}
