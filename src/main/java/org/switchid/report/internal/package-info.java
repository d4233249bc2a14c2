/** The report's page and its sections. No part of the API. */
@NullMarked
package org.switchid.report.internal;

import org.jspecify.annotations.NullMarked;
