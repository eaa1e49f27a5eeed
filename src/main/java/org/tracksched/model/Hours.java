package org.tracksched.model;

import java.time.LocalTime;

/**
 * The local hours at which a remote presenter can give a talk, and the penalties outside them.
 *
 * @param goodFrom the start of the hours with no penalty
 * @param goodTo their end
 * @param fairFrom the start of the wider hours with the small penalty
 * @param fairTo their end
 * @param smallPenalty the penalty for a block inside the fair hours but not inside the good ones
 * @param largePenalty the penalty for any other block
 */
public record Hours(
        LocalTime goodFrom,
        LocalTime goodTo,
        LocalTime fairFrom,
        LocalTime fairTo,
        long smallPenalty,
        long largePenalty) {
    /** 09:30 to 21:30 is good, 07:00 to 23:00 costs 1, and the night costs 10, as in CoSPLib. */
    public static final Hours DEFAULT =
            new Hours(LocalTime.of(9, 30), LocalTime.of(21, 30), LocalTime.of(7, 0), LocalTime.of(23, 0), 1, 10);

    /** Checks the range of the penalties. */
    public Hours {
        if (Math.min(smallPenalty, largePenalty) < 0 || Math.max(smallPenalty, largePenalty) > Weight.MOST) {
            throw new InputException("A time-zone penalty is from 0 to " + Weight.MOST + ".");
        }
    }

    /** The penalty for a block with these local times. */
    public long penalty(LocalTime start, LocalTime end) {
        if (start.isBefore(fairFrom) || end.isAfter(fairTo) || end.isBefore(fairFrom)) {
            return largePenalty;
        }
        return start.isBefore(goodFrom) || end.isAfter(goodTo) ? smallPenalty : 0;
    }
}
