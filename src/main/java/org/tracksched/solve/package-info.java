/** What all solvers share: options, progress and results. Start at {@link org.tracksched.solve.Solver}. */
package org.tracksched.solve;
