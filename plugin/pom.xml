<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stormcal</groupId>
    <artifactId>stormcal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stormcal-plugin</artifactId>
  <name>StormCal KNIME bundle</name>

  <properties>
    <knime.range>bundle-version="[5.8.0,6.0.0)"</knime.range>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.stormcal</groupId>
      <artifactId>stormcal-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.stormcal</groupId>
      <artifactId>stormcal-knime-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Core and its libraries lie unchanged in lib/, on the bundle's private class path. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>drop-old-libraries</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${project.build.outputDirectory}/lib"/>
                <copy file="${stormcal.root}/LICENSE" todir="${project.build.outputDirectory}"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>embed-libraries</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.outputDirectory}/lib</outputDirectory>
              <prefix>lib</prefix>
              <fileSeparator>/</fileSeparator>
              <pathSeparator>,</pathSeparator>
              <outputProperty>bundle.libraries</outputProperty>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifestEntries>
              <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
              <Bundle-Name>StormCal nodes</Bundle-Name>
              <Bundle-Vendor>StormCal</Bundle-Vendor>
              <Bundle-SymbolicName>org.stormcal.knime;singleton:=true</Bundle-SymbolicName>
              <Bundle-Version>${bundle.version}</Bundle-Version>
              <Bundle-License>Apache-2.0</Bundle-License>
              <Bundle-RequiredExecutionEnvironment>JavaSE-17</Bundle-RequiredExecutionEnvironment>
              <Bundle-ClassPath>.,${bundle.libraries}</Bundle-ClassPath>
              <Require-Bundle>org.knime.core;${knime.range},org.knime.core.ui;${knime.range},org.knime.time;${knime.range}</Require-Bundle>
              <!-- Parts of the JDK. Optional, because not every installation tells p2 that it has them. -->
              <Import-Package>javax.swing;javax.xml.stream;resolution:=optional</Import-Package>
              <!-- Installed as a folder, so that the worker processes find the jars as files. -->
              <Eclipse-BundleShape>dir</Eclipse-BundleShape>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
