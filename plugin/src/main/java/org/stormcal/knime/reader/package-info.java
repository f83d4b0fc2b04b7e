/** The Observation Reader node. */
package org.stormcal.knime.reader;
