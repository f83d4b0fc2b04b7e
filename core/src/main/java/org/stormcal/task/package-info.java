/** What every step shares: progress, cancellation, warnings, seeds and the kinds of failure. */
package org.stormcal.task;
