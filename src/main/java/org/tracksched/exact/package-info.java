/** Exact solving: the integer programmes, the solvers that prove things about them, and explanations. */
@NullMarked
package org.tracksched.exact;

import org.jspecify.annotations.NullMarked;
