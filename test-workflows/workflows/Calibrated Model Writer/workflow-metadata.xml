<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-20T00:00:00.000Z</last-modified>
    <description>Writes the model at a known mode and an ensemble, to a folder that a flow variable gives. SWMM then runs the written model.</description>
</workflow-metadata>