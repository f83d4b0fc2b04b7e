/**
 * SWMM's files: reading and editing a model, and reading its results. {@link
 * org.stormcal.swmm.SeriesRequest}, {@link org.stormcal.swmm.ObjectKind} and {@link
 * org.stormcal.swmm.ModelOutline} are API; the other public types serve the run package only.
 */
package org.stormcal.swmm;
