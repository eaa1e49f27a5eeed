package org.tracksched.model;

/**
 * How much a rule matters: hard (each violation is a conflict), weighted (it adds to the cost) or off.
 *
 * @param isHard whether violations are conflicts
 * @param value the cost of each unit of violation; 0 when hard or off
 */
public record Weight(boolean isHard, long value) {
    /** The largest weight or penalty. */
    public static final long MOST = 1_000_000_000;

    /** Each violation is one conflict. */
    public static final Weight HARD = new Weight(true, 0);

    /** The rule is not scored. */
    public static final Weight OFF = new Weight(false, 0);

    /** Checks the range. */
    public Weight {
        if (value < 0 || value > MOST || isHard && value != 0) {
            throw new InputException("A weight is hard, off, or from 0 to " + MOST + ", not " + value + ".");
        }
    }

    /** Each unit of violation costs this much; 0 is off. */
    public static Weight of(long value) {
        return new Weight(false, value);
    }

    /** Whether the rule is not scored. */
    public boolean isOff() {
        return !isHard && value == 0;
    }

    /** The cost of one violation of this amount, which may be at most 10^12 so that no sum can overflow. */
    public long cost(long amount) {
        if ((double) amount * value > 1e12) {
            throw new InputException("A weight of " + value + " on a penalty of " + amount
                    + " makes one violation cost over 10^12. Lower them, or make the rule hard.");
        }
        return amount * value;
    }

    /** As in files: "hard", "off" or the number. */
    @Override
    public String toString() {
        if (value == 0) {
            return isHard ? "hard" : "off";
        }
        return Long.toString(value);
    }
}
