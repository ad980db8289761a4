/** What was done in the field and what was found: detectors, habitat, sessions, detections. */
package org.ipsecrj.survey;
