/** The SWMM Runner node. */
package org.stormcal.knime.runner;
