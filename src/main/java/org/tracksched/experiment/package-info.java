/** Seeded runs, sweeps and tuning, and their results as Tablesaw tables. Start with {@link org.tracksched.experiment.Study}. */
package org.tracksched.experiment;
