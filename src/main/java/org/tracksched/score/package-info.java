/** The rules, and scoring a schedule by them from scratch. Start at {@link org.tracksched.score.Report}. */
package org.tracksched.score;
