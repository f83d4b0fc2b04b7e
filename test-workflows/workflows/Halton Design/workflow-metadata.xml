<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-20T00:00:00.000Z</last-modified>
    <description>The default design, a budget from a flow variable, and a design that continues another.</description>
</workflow-metadata>