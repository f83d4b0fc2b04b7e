/** The Posterior Check node. */
package org.stormcal.knime.check;
