/** From the user's rows to those that a model's maps see: scaled, without seasons and without wild inputs. */
@NullMarked
package org.switchid.inference.internal.rows;

import org.jspecify.annotations.NullMarked;
