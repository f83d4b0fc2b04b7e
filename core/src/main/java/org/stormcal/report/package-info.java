/** The report and the nodes' views: self-contained HTML pages made from the result tables. */
package org.stormcal.report;
