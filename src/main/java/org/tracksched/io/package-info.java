/** Files in and out: {@link org.tracksched.io.ConferenceFiles} for conferences, and their schedules' counterpart. */
package org.tracksched.io;
