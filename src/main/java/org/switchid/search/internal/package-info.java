/** The inside of a search. No part of the API. */
@NullMarked
package org.switchid.search.internal;

import org.jspecify.annotations.NullMarked;
