/** Rosenbaum's cross-match test of whether two multivariate samples share a distribution. */
package org.stormcal.crossmatch;
