// Draws a conference, schedules it, and writes its programme.
// Run it with: tracksched shell solve.jsh
var conference = generator().talks(60).unavailability(0.1).planted(true).seed(1).generate();
var result = solve(conference);
System.out.println(result.schedule());
System.out.println(result);

write(result.schedule(), "programme.html");
System.out.println("Wrote programme.html");
