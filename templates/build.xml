<?xml version="1.0" encoding="UTF-8"?>
<!-- A .knwf file is a zip of one workflow folder. Each gets the example's files as its data. -->
<project name="templates" default="all">
  <macrodef name="knwf">
    <attribute name="workflow"/>
    <attribute name="file"/>
    <attribute name="data"/>
    <sequential>
      <delete file="${target}/@{file}"/>
      <zip destfile="${target}/@{file}" encoding="UTF-8">
        <zipfileset dir="@{workflow}" prefix="@{workflow}" excludes="data/**"/>
        <zipfileset dir="${examples}" prefix="@{workflow}/data" includes="@{data}"/>
      </zip>
    </sequential>
  </macrodef>

  <target name="all">
    <knwf workflow="Calibrate a SWMM model" file="calibrate.knwf"
        data="calibration.inp,calibration-flow.csv,validation.inp,validation-flow.csv"/>
    <knwf workflow="Learn and validate an emulator" file="emulator.knwf" data="calibration.inp"/>
    <knwf workflow="Calibrate in batch" file="batch.knwf"
        data="calibration.inp,calibration-flow.csv"/>
  </target>
</project>
