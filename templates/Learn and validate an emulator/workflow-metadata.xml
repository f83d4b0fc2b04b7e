<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-20T00:00:00.000Z</last-modified>
    <description>Learns an emulator of a SWMM model from 64 runs, and compares its predictions with 16 runs that it has not seen. The example model is synthetic.</description>
</workflow-metadata>