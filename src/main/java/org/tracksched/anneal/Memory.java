package org.tracksched.anneal;

import java.util.Arrays;

/**
 * Everything that a move can change, in one array whose writes are logged, and the price of those changes. So no move
 * needs to know how to undo itself.
 */
final class Memory {
    /** The packed price of the changes since the last commit or undo. */
    long delta;

    private int[] values = new int[0];
    private int[] trail = new int[4096];
    private int logged;

    /** Adds a table, and returns the address of its first entry. */
    int reserve(int size, int initial) {
        int address = values.length;
        values = Arrays.copyOf(values, address + size);
        Arrays.fill(values, address, values.length, initial);
        return address;
    }

    int get(int address) {
        return values[address];
    }

    void set(int address, int value) {
        if (logged == trail.length) {
            trail = Arrays.copyOf(trail, 2 * logged);
        }
        trail[logged] = address;
        trail[logged + 1] = values[address];
        logged += 2;
        values[address] = value;
    }

    void add(int address, int change) {
        set(address, values[address] + change);
    }

    void commit() {
        logged = 0;
        delta = 0;
    }

    void undo() {
        for (int entry = logged - 2; entry >= 0; entry -= 2) {
            values[trail[entry]] = trail[entry + 1];
        }
        commit();
    }

    /** Copies the first values as they were at the last commit. */
    void copyCommitted(int[] into) {
        System.arraycopy(values, 0, into, 0, into.length);
        for (int entry = logged - 2; entry >= 0; entry -= 2) {
            if (trail[entry] < into.length) {
                into[trail[entry]] = trail[entry + 1];
            }
        }
    }
}
