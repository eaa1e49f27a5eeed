/** Tablesaw figures made from tidy tables, and any figure as plotly JSON, a page or an image. */
@NullMarked
package org.tracksched.plot;

import org.jspecify.annotations.NullMarked;
