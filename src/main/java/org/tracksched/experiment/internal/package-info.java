/** What the tables of the library are made with. It is no part of the API. */
@NullMarked
package org.tracksched.experiment.internal;

import org.jspecify.annotations.NullMarked;
