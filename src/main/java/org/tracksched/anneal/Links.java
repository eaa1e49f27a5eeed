package org.tracksched.anneal;

import java.util.Arrays;
import org.tracksched.model.InputException;

/** The pairs of talks, or of tracks, that have a price when they meet in different sessions of one block. */
final class Links {
    /** Paid whenever they share the block. */
    static final int BLOCK = 0;
    /** Paid once if they overlap in time. */
    static final int OVERLAP = 1;
    /** Paid for each slot in which they overlap. */
    static final int EACH_SLOT = 2;

    private static final int MOST = 10_000_000;

    /** The links of an item run from its entry to the next one's. */
    final int[] first;

    int[] other = new int[0];
    int[] kind = new int[0];
    long[] price = new long[0];

    private int[] owner = new int[0];
    private int count;

    Links(int items) {
        first = new int[items + 1];
    }

    void add(int one, int another, int linkKind, long linkPrice) {
        if (count >= MOST) {
            throw new InputException(
                    "Over " + MOST / 2 + " pairs of talks share a person, which is more than the annealer holds."
                            + " Is a place-holder such as \"TBA\" listed as a presenter or attendee?");
        }
        if (count == owner.length) {
            owner = Arrays.copyOf(owner, 2 * count + 2);
            other = Arrays.copyOf(other, owner.length);
            kind = Arrays.copyOf(kind, owner.length);
            price = Arrays.copyOf(price, owner.length);
        }
        for (int side = 0; side < 2; side++, count++) {
            owner[count] = side == 0 ? one : another;
            other[count] = side == 0 ? another : one;
            kind[count] = linkKind;
            price[count] = linkPrice;
        }
    }

    /** Sorts the links by their owner. */
    void seal() {
        int[][] owned = Problem.invert(count, first.length - 1, link -> new int[] {owner[link]});
        for (int item = 0; item < owned.length; item++) {
            first[item + 1] = first[item] + owned[item].length;
        }
        int[] order = Arrays.stream(owned).flatMapToInt(Arrays::stream).toArray();
        other = Arrays.stream(order).map(link -> other[link]).toArray();
        kind = Arrays.stream(order).map(link -> kind[link]).toArray();
        price = Arrays.stream(order).mapToLong(link -> price[link]).toArray();
    }
}
