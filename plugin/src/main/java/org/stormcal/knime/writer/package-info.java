/** The Calibrated Model Writer node. */
package org.stormcal.knime.writer;
