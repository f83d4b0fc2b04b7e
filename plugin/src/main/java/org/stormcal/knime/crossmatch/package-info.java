/** The Cross-Match Distance node. */
package org.stormcal.knime.crossmatch;
