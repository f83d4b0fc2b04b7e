<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.stormcal.knime.feature" version="0.0.0">
    <category name="stormcal"/>
  </feature>
  <category-def name="stormcal" label="StormCal">
    <description>Bayesian calibration of EPA SWMM models</description>
  </category-def>
</site>
