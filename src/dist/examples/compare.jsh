// Gives two annealers the same number of moves on one conference, and plots how they get on.
// Run it with: tracksched shell compare.jsh
var conference = generator().talks(173).unavailability(0.1).seed(1).generate();
var ours = annealer().threads(1).iterations(100_000);
var theirs = paperAnnealer().iterations(100_000);

var runs = study().instances(conference).solvers(ours, theirs).seeds(3).run();
System.out.println(runs.selectColumns("solver", "seed", "status", "conflicts", "cost", "iterations"));

var plot = Plots.convergence(ours.solve(conference), theirs.solve(conference));
System.out.println("Wrote " + Plots.save(plot, "convergence.svg"));
