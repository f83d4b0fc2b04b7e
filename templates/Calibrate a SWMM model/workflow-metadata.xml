<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-20T00:00:00.000Z</last-modified>
    <description>Calibrates a SWMM model against a flow meter, checks the posterior against SWMM, validates it on a second storm, and writes the report and the calibrated model. The example data are synthetic.</description>
</workflow-metadata>