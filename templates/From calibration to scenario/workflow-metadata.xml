<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-24T00:00:00.000Z</last-modified>
    <description>From a SWMM model and a flow meter to the chance of flooding, with and without a planned tank. The example data are synthetic.</description>
</workflow-metadata>
