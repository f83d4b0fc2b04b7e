<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-24T00:00:00.000Z</last-modified>
    <description>A scenario that waits for its calibration.</description>
</workflow-metadata>
