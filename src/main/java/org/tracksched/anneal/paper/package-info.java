/** The article's simulated annealing, to be read beside its Section 5. Start at {@link org.tracksched.anneal.paper.PaperAnnealer}. */
package org.tracksched.anneal.paper;
