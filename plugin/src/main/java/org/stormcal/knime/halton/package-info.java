/** The Halton Design node. */
package org.stormcal.knime.halton;
