/** Track-based conference scheduling. Start at {@link org.tracksched.TrackSched}. */
package org.tracksched;
