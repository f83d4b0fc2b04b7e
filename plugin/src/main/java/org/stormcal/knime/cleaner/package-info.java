/** The Observation Cleaner node. */
package org.stormcal.knime.cleaner;
