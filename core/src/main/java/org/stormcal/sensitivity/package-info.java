/** Which parameters a model responds to, and which of them the data pin down. */
package org.stormcal.sensitivity;
