/** The whole calibration of SWMM models, from the first design to the files it leaves. */
package org.stormcal.calibration;
