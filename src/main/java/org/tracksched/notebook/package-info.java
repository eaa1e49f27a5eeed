/** Shows the library's values in Jupyter, and plots them. */
@NullMarked
package org.tracksched.notebook;

import org.jspecify.annotations.NullMarked;
