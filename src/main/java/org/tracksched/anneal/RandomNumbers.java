package org.tracksched.anneal;

import java.util.stream.IntStream;

/** A quick source of random numbers (SplitMix64) that gives the same ones on every platform. */
final class RandomNumbers {
    private static final int QUANTILES = 2048;
    private static final double TAIL = StrictMath.log(QUANTILES);
    private static final double[] EXPONENTIAL = IntStream.range(0, QUANTILES)
            .mapToDouble(rank -> -StrictMath.log((rank + 0.5) / QUANTILES))
            .toArray();

    private long state;

    RandomNumbers(long seed, int stream) {
        state = seed;
        state = next() + stream;
        state = next();
    }

    private long next() {
        state += 0x9E3779B97F4A7C15L;
        long bits = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }

    int below(int bound) {
        return (int) ((next() >>> 32) * bound >>> 32);
    }

    int of(int[] values) {
        return values[below(values.length)];
    }

    /** From 0 to just under 1. */
    double fraction() {
        return (next() >>> 11) * 0x1.0p-53;
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    /** The value of -ln(u) for a uniform u, from a table. */
    double exponential() {
        int rank = below(QUANTILES);
        return rank == 0 ? TAIL + exponential() : EXPONENTIAL[rank];
    }
}
