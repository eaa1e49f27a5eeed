/** The immutable conference and its schedules. Start at {@link org.tracksched.model.Conference}. */
package org.tracksched.model;
