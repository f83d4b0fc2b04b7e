/** The Scenario node. */
package org.stormcal.knime.scenario;
