<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishes the bundle and the feature with Eclipse's own p2 publisher, and zips the site. -->
<project name="update-site" default="site">
  <property name="tools" location="${target}/p2"/>
  <property name="site" location="${target}/site"/>

  <macrodef name="p2">
    <attribute name="application"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java jar="${tools}/plugins/org.eclipse.equinox.launcher.jar" jvm="${java.home}/bin/java"
          fork="true" failonerror="true" timeout="120000">
        <jvmarg value="-XX:TieredStopAtLevel=1"/>
        <arg value="-nosplash"/>
        <arg value="-configuration"/>
        <arg file="${tools}/configuration"/>
        <arg value="-data"/>
        <arg file="${tools}/workspace"/>
        <arg value="-consoleLog"/>
        <arg value="-application"/>
        <arg value="@{application}"/>
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <target name="tools">
    <delete dir="${tools}/configuration"/>
    <pathconvert property="bundles" pathsep=",">
      <fileset dir="${tools}/plugins"
          excludes="org.eclipse.osgi.jar,*.launcher.jar,*.scr.jar,*.common.jar,*.runtime.jar"/>
      <chainedmapper>
        <flattenmapper/>
        <globmapper from="*" to="reference:file:*"/>
      </chainedmapper>
    </pathconvert>
    <echo file="${tools}/configuration/config.ini">osgi.bundles=\
  reference:file:org.apache.felix.scr.jar@2:start,\
  reference:file:org.eclipse.equinox.common.jar@2:start,\
  reference:file:org.eclipse.core.runtime.jar@start,\
  ${bundles}
osgi.framework=file:plugins/org.eclipse.osgi.jar
eclipse.p2.data.area=@config.dir/data
</echo>
  </target>

  <target name="site" depends="tools">
    <delete dir="${site}"/>
    <delete dir="${target}/source"/>
    <delete file="${zip}"/>
    <copy file="${bundle}" todir="${target}/source/plugins"/>
    <copy file="${feature}" todir="${target}/source/features"/>
    <makeurl property="site.url" file="${site}" validate="false"/>
    <makeurl property="category.url" file="${ant.file.update-site}/../category.xml"/>
    <p2 application="org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher">
      <arg value="-source"/>
      <arg file="${target}/source"/>
      <arg value="-metadataRepository"/>
      <arg value="${site.url}"/>
      <arg value="-artifactRepository"/>
      <arg value="${site.url}"/>
      <arg line="-metadataRepositoryName StormCal -artifactRepositoryName StormCal"/>
      <arg line="-publishArtifacts -compress"/>
    </p2>
    <p2 application="org.eclipse.equinox.p2.publisher.CategoryPublisher">
      <arg value="-metadataRepository"/>
      <arg value="${site.url}"/>
      <arg value="-categoryDefinition"/>
      <arg value="${category.url}"/>
      <arg line="-categoryQualifier org.stormcal -compress"/>
    </p2>
    <zip destfile="${zip}" basedir="${site}" compress="false"/>
  </target>
</project>
