<?xml version="1.0" encoding="UTF-8"?>
<!-- A .knwf file is a zip of one workflow folder. Each gets an example in data/example. -->
<project name="templates" default="all">
  <macrodef name="knwf">
    <attribute name="workflow"/>
    <attribute name="file"/>
    <attribute name="data" default="*.inp,*-flow.csv"/>
    <sequential>
      <delete file="${target}/@{file}"/>
      <zip destfile="${target}/@{file}" encoding="UTF-8">
        <zipfileset dir="@{workflow}" prefix="@{workflow}" excludes="data/**"/>
        <zipfileset dir="${examples}" prefix="@{workflow}/data/example" includes="@{data}"/>
      </zip>
    </sequential>
  </macrodef>

  <target name="all">
    <knwf workflow="Quick start" file="quick-start.knwf"/>
    <knwf workflow="Calibrate a SWMM model" file="calibrate.knwf"/>
    <knwf workflow="Calibrate a flow survey" file="survey.knwf" data="*.inp,*-survey.csv,survey.xlsx"/>
    <knwf workflow="From calibration to scenario" file="scenario.knwf"/>
    <knwf workflow="Calibrate in batch" file="batch.knwf"/>
    <knwf workflow="Learn and validate an emulator" file="emulator.knwf" data="calibration.inp"/>
  </target>
</project>
