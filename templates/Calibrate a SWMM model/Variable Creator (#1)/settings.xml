<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack">
        <config key="Variable_0">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="validation_observations"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="data/validation-flow.csv"/>
        </config>
        <config key="Variable_1">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="validation_model"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="data/validation.inp"/>
        </config>
        <config key="Variable_2">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="output"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="data/results"/>
        </config>
        <config key="Variable_3">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="seed"/>
            <entry key="class" type="xstring" value="INTEGER"/>
            <entry key="value" type="xint" value="1"/>
        </config>
        <config key="Variable_4">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="budget"/>
            <entry key="class" type="xstring" value="INTEGER"/>
            <entry key="value" type="xint" value="128"/>
        </config>
        <config key="Variable_5">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="to"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value=""/>
        </config>
        <config key="Variable_6">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="from"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value=""/>
        </config>
        <config key="Variable_7">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="unit"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value=""/>
        </config>
        <config key="Variable_8">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="observations"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="data/calibration-flow.csv"/>
        </config>
        <config key="Variable_9">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="variable"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="flow"/>
        </config>
        <config key="Variable_10">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="object"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="outlet"/>
        </config>
        <config key="Variable_11">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="kind"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="LINK"/>
        </config>
        <config key="Variable_12">
            <entry key="type" type="xstring" value="variable"/>
            <entry key="name" type="xstring" value="model"/>
            <entry key="class" type="xstring" value="STRING"/>
            <entry key="value" type="xstring" value="data/calibration.inp"/>
        </config>
    </config>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <config key="newFlowVariables">
            <config key="0">
                <entry key="name" type="xstring" value="model"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="data/calibration.inp"/>
            </config>
            <config key="1">
                <entry key="name" type="xstring" value="kind"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="LINK"/>
            </config>
            <config key="2">
                <entry key="name" type="xstring" value="object"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="outlet"/>
            </config>
            <config key="3">
                <entry key="name" type="xstring" value="variable"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="flow"/>
            </config>
            <config key="4">
                <entry key="name" type="xstring" value="observations"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="data/calibration-flow.csv"/>
            </config>
            <config key="5">
                <entry key="name" type="xstring" value="unit"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value=""/>
            </config>
            <config key="6">
                <entry key="name" type="xstring" value="from"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value=""/>
            </config>
            <config key="7">
                <entry key="name" type="xstring" value="to"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value=""/>
            </config>
            <config key="8">
                <entry key="name" type="xstring" value="budget"/>
                <entry key="type" type="xstring" value="INTEGER"/>
                <entry key="value" type="xstring" value="128"/>
            </config>
            <config key="9">
                <entry key="name" type="xstring" value="max_runs"/>
                <entry key="type" type="xstring" value="INTEGER"/>
                <entry key="value" type="xstring" value="0"/>
            </config>
            <config key="10">
                <entry key="name" type="xstring" value="seed"/>
                <entry key="type" type="xstring" value="INTEGER"/>
                <entry key="value" type="xstring" value="1"/>
            </config>
            <config key="11">
                <entry key="name" type="xstring" value="output"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="data/results"/>
            </config>
            <config key="12">
                <entry key="name" type="xstring" value="validation_model"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="data/validation.inp"/>
            </config>
            <config key="13">
                <entry key="name" type="xstring" value="validation_observations"/>
                <entry key="type" type="xstring" value="STRING"/>
                <entry key="value" type="xstring" value="data/validation-flow.csv"/>
            </config>
        </config>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Settings"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="0"/>
        <entry key="defFontSize" type="xint" value="-1"/>
        <entry key="annotation-version" type="xint" value="20230412"/>
        <config key="styles"/>
    </config>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.knime.base.node.io.variablecreator.VariableCreatorNodeFactory"/>
    <entry key="node-name" type="xstring" value="Variable Creator"/>
    <entry key="node-bundle-name" type="xstring" value="KNIME Base Nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.knime.base"/>
    <entry key="node-bundle-vendor" type="xstring" value="KNIME AG, Zurich, Switzerland"/>
    <entry key="node-bundle-version" type="xstring" value="5.8.2"/>
    <entry key="node-feature-name" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-symbolic-name" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="0.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Variable Creator"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
