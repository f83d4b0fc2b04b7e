<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stormcal</groupId>
    <artifactId>stormcal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stormcal-knime-api</artifactId>
  <name>StormCal KNIME signatures</name>
  <description>
    Bare signatures of the KNIME types that the plugin uses, because KNIME is not on Maven Central.
    They have no behaviour, serve only to compile, and are never shipped.
  </description>

  <properties>
    <checkstyle.suppressions.location>${project.basedir}/checkstyle-suppressions.xml</checkstyle.suppressions.location>
  </properties>
</project>
