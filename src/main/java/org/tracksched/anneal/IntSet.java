package org.tracksched.anneal;

/** A set of small numbers that can be walked, drawn from and emptied in time that does not depend on their range. */
final class IntSet {
    private final int[] members;
    private final int[] positions;
    private int size;

    IntSet(int range) {
        members = new int[range];
        positions = new int[range];
    }

    int size() {
        return size;
    }

    int get(int index) {
        return members[index];
    }

    boolean has(int value) {
        return positions[value] < size && members[positions[value]] == value;
    }

    /** Whether the value is new. */
    boolean add(int value) {
        if (has(value)) {
            return false;
        }
        positions[value] = size;
        members[size++] = value;
        return true;
    }

    void removeAt(int index) {
        members[index] = members[--size];
        positions[members[index]] = index;
    }

    void clear() {
        size = 0;
    }
}
