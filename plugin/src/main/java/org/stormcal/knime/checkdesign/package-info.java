/** The Check Design node. */
package org.stormcal.knime.checkdesign;
