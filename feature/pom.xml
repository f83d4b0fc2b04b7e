<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stormcal</groupId>
    <artifactId>stormcal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stormcal-feature</artifactId>
  <name>StormCal KNIME feature</name>

  <build>
    <resources>
      <resource>
        <directory>src</directory>
        <filtering>true</filtering>
      </resource>
      <resource>
        <directory>${stormcal.root}</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
