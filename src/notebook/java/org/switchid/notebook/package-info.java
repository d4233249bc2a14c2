/**
 * The Jupyter kernel that {@code bin/notebook} starts: JShell behind JJava's protocol layer, and the library's objects as
 * tables and pictures. It is in no jar, and no part of the API.
 */
@NullMarked
package org.switchid.notebook;

import org.jspecify.annotations.NullMarked;
