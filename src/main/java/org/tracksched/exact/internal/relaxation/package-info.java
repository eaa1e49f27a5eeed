/** A small integer programme whose optimum no schedule beats. */
@org.jspecify.annotations.NullMarked
package org.tracksched.exact.internal.relaxation;
