<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.stormcal.knime.feature" label="StormCal: SWMM calibration"
    version="${bundle.version}" provider-name="StormCal">
  <description>
    Nodes for the Bayesian calibration of EPA SWMM models from about a hundred runs.
    The SWMM engine is included, for Windows, macOS and Linux.
  </description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">
    StormCal is licensed under the Apache License, Version 2.0, whose text is the file LICENSE in
    this feature. It includes the SWMM engine and Java libraries under their own licences, which
    are in the folder licenses of the plug-in org.stormcal.knime.
  </license>
  <requires>
    <import plugin="org.knime.core" version="5.8.0" match="compatible"/>
    <import plugin="org.knime.core.ui" version="5.8.0" match="compatible"/>
    <import plugin="org.knime.time" version="5.8.0" match="compatible"/>
  </requires>
  <plugin id="org.stormcal.knime" version="${bundle.version}" unpack="true"/>
</feature>
