/** The Report Writer node. */
package org.stormcal.knime.report;
