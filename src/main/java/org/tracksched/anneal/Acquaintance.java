package org.tracksched.anneal;

import java.util.List;
import java.util.function.Function;
import org.tracksched.model.Talk;

/** Finds the pairs of talks, and of tracks, that have people in common, without trying all pairs. */
final class Acquaintance {
    private final Problem problem;

    /** Takes a pair. */
    interface Visitor {
        void visit(int one, int other);
    }

    Acquaintance(Problem problem) {
        this.problem = problem;
    }

    /** Each pair of talks, once for each presenter that they share. */
    void bySharedPresenter(Visitor visitor) {
        for (int[] talks : problem.talksOfPerson) {
            for (int one = 0; one < talks.length; one++) {
                for (int other = 0; other < one; other++) {
                    visitor.visit(talks[one], talks[other]);
                }
            }
        }
    }

    /** Each pair of tracks that share a chair, once. */
    void bySharedChair(Visitor visitor) {
        int[][] chaired = chaired();
        IntSet met = new IntSet(problem.tracks);
        for (int track = 0; track < problem.tracks; track++) {
            for (int person : chairs(track)) {
                meet(met, chaired[person]);
            }
            visitEarlier(track, met, visitor);
        }
    }

    /** Once, each pair of talks where one of the given people of either is also at the other, or chairs its track. */
    void byClash(Function<Talk, List<String>> role, Visitor visitor) {
        int[][] given = problem.conference.talks().stream()
                .map(role)
                .map(problem::people)
                .toArray(int[][]::new);
        int[][] wanted = Problem.invert(problem.talks, problem.talksOfPerson.length, talk -> given[talk]);
        int[][] chaired = chaired();
        IntSet met = new IntSet(problem.talks);
        for (int talk = 0; talk < problem.talks; talk++) {
            for (int person : given[talk]) {
                meet(met, wanted[person]);
                meet(met, problem.talksOfPerson[person]);
                for (int track : chaired[person]) {
                    meet(met, track == problem.trackOf[talk] ? new int[0] : problem.talksOfTrack[track]);
                }
            }
            for (int person : problem.presentersOf[talk]) {
                meet(met, wanted[person]);
            }
            for (int person : chairs(problem.trackOf[talk])) {
                for (int other : wanted[person]) {
                    met.add(problem.trackOf[other] == problem.trackOf[talk] ? talk : other);
                }
            }
            visitEarlier(talk, met, visitor);
        }
    }

    private int[] chairs(int track) {
        return problem.people(problem.conference.tracks().get(track).chairs());
    }

    private int[][] chaired() {
        return Problem.invert(problem.tracks, problem.talksOfPerson.length, this::chairs);
    }

    private static void meet(IntSet met, int[] items) {
        for (int item : items) {
            met.add(item);
        }
    }

    private static void visitEarlier(int item, IntSet met, Visitor visitor) {
        for (int index = 0; index < met.size(); index++) {
            if (met.get(index) < item) {
                visitor.visit(item, met.get(index));
            }
        }
        met.clear();
    }
}
