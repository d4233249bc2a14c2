/** The front door. {@link org.switchid.SwitchId} names the few calls that most programs need. */
@NullMarked
package org.switchid;

import org.jspecify.annotations.NullMarked;
