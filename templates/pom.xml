<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stormcal</groupId>
    <artifactId>stormcal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stormcal-templates</artifactId>
  <packaging>pom</packaging>
  <name>StormCal workflow templates</name>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>knwf</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="build.xml">
                  <property name="target" value="${project.build.directory}"/>
                  <property name="examples" value="${stormcal.root}/examples"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
