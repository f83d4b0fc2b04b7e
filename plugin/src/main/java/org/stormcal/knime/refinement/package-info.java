/** The Stretch Refinement node. */
package org.stormcal.knime.refinement;
