/** Simulated annealing for every rule, with incremental scoring. Start at {@link org.tracksched.anneal.Annealer}. */
package org.tracksched.anneal;
