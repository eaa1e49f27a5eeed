package org.tracksched.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tracksched.score.Score;

/** One whole {@code solve} command, in a JVM of its own. */
record SolveProcess(String status, Score score, Score bound, double wholeSeconds) {
    static SolveProcess run(Benchmarks options, String heap, Path input, String... arguments)
            throws IOException, InterruptedException {
        return run(fromJar(options, heap), options.threads, input, arguments);
    }

    /** The words that start the jar's solve command. */
    static List<String> fromJar(Benchmarks options, String heap) {
        if (!Files.exists(options.jar)) {
            throw new Cases.Missing(options.jar + " is not there; make build leaves it");
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(java, "-Xmx" + heap, "-jar", options.jar.toString(), "solve");
    }

    static SolveProcess run(List<String> solve, int threads, Path input, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(solve);
        command.addAll(List.of(input.toString(), "--json", "--threads", "" + threads));
        command.addAll(List.of(arguments));
        long began = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        int exit = process.waitFor();
        double seconds = (System.nanoTime() - began) / 1e9;
        JsonNode json = new ObjectMapper().readTree(output);
        if (!json.has("status")) {
            throw new IOException(String.join(" ", command) + " gave no result, and the exit status " + exit);
        }
        Score score = new Score(json.get("conflicts").asLong(), json.get("cost").asLong());
        Score bound =
                new Score(json.get("conflictBound").asLong(), json.get("bound").asLong());
        return new SolveProcess(json.get("status").asText(), score, bound, seconds);
    }
}
