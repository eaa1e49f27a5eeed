package org.tracksched.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Iterated local search over configurations, each a list that picks one value of every parameter by its index. It is
 * BasicILS of Hutter, Hoos, Leyton-Brown and Stützle, "ParamILS", JAIR 36, 2009. No configuration is evaluated twice.
 *
 * @param <Q> the quality of a configuration; less is better
 */
final class ParameterSearch<Q extends Comparable<Q>> {
    private static final int RANDOM_STARTS = 10;
    private static final int PERTURBATION_STEPS = 3;
    private static final double RESTART_PROBABILITY = 0.01;

    private final List<List<Integer>> allowed;
    private final Function<List<Integer>, Q> evaluate;
    private final BooleanSupplier mayEvaluate;
    private final Random random;
    private final Map<List<Integer>, Q> known = new HashMap<>();
    private final Comparator<List<Integer>> byQuality =
            Comparator.comparing(known::get, Comparator.nullsLast(Comparator.naturalOrder()));

    /** The first of the allowed configurations is the one to start from. */
    ParameterSearch(
            List<List<Integer>> allowed, Function<List<Integer>, Q> evaluate, BooleanSupplier mayEvaluate, long seed) {
        this.allowed = allowed;
        this.evaluate = evaluate;
        this.mayEvaluate = mayEvaluate;
        random = new Random(seed);
    }

    void run() {
        List<Integer> current = allowed.get(0);
        for (int start = 0; start < RANDOM_STARTS; start++) {
            List<Integer> other = any(allowed);
            current = isBetter(other, current) ? other : current;
        }
        current = descend(current);
        while (mayEvaluate.getAsBoolean() && known.size() < allowed.size()) {
            int before = known.size();
            List<Integer> other = descend(perturb(current));
            current = isBetter(current, other) ? current : other;
            if (known.size() == before || random.nextDouble() < RESTART_PROBABILITY) {
                List<List<Integer>> unseen =
                        allowed.stream().filter(it -> !known.containsKey(it)).toList();
                current = unseen.isEmpty() ? current : descend(any(unseen));
            }
        }
    }

    /** Moves to the first better neighbour, until there is none. */
    private List<Integer> descend(List<Integer> start) {
        visit(start);
        for (List<Integer> neighbour : neighbours(start)) {
            if (isBetter(neighbour, start)) {
                return descend(neighbour);
            }
        }
        return start;
    }

    private List<Integer> perturb(List<Integer> start) {
        List<Integer> current = start;
        for (int step = 0; step < PERTURBATION_STEPS; step++) {
            current = neighbours(current).stream().findFirst().orElse(current);
        }
        return current;
    }

    /** The configurations that differ in one parameter, in random order. */
    private List<List<Integer>> neighbours(List<Integer> centre) {
        List<List<Integer>> neighbours = new ArrayList<>();
        for (List<Integer> other : allowed) {
            int differences = 0;
            for (int parameter = 0; parameter < centre.size() && differences < 2; parameter++) {
                differences += Objects.equals(centre.get(parameter), other.get(parameter)) ? 0 : 1;
            }
            if (differences == 1) {
                neighbours.add(other);
            }
        }
        Collections.shuffle(neighbours, random);
        return neighbours;
    }

    private boolean isBetter(List<Integer> challenger, List<Integer> holder) {
        visit(holder);
        visit(challenger);
        return byQuality.compare(challenger, holder) < 0;
    }

    private void visit(List<Integer> configuration) {
        if (!known.containsKey(configuration) && mayEvaluate.getAsBoolean()) {
            known.put(configuration, evaluate.apply(configuration));
        }
    }

    private List<Integer> any(List<List<Integer>> configurations) {
        return configurations.get(random.nextInt(configurations.size()));
    }
}
