/** What every node shares: tables, paths, progress, warnings and views between KNIME and core. */
package org.stormcal.knime.bridge;
