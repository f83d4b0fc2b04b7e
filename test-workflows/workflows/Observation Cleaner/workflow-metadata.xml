<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>StormCal</author>
    <last-modified>2026-12-20T00:00:00.000Z</last-modified>
    <description>An untidy export, and unsorted rows with a missing cell in another unit that a flow variable gives.</description>
</workflow-metadata>