/** The Predictive Bands node. */
package org.stormcal.knime.bands;
