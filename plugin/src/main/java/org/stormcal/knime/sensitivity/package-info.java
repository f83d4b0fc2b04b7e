/** The Sensitivity node. */
package org.stormcal.knime.sensitivity;
