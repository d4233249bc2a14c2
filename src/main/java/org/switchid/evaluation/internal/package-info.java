/** What a description of a model is made from: statistics of training, step responses, contrasts and text. */
@NullMarked
package org.switchid.evaluation.internal;

import org.jspecify.annotations.NullMarked;
