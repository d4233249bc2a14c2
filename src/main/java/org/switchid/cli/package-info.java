/** The command line: arguments in, files and text out. Its flags are kept; its classes are no API. */
@NullMarked
package org.switchid.cli;

import org.jspecify.annotations.NullMarked;
