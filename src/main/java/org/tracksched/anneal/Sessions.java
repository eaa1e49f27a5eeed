package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

/** Which host holds each cell, and the prices that depend on that alone. */
final class Sessions {
    private final Problem problem;
    private final Prices prices;
    private final Trail trail;
    private final int hostAt;
    private final int totalAt;
    private final int countAt;
    private final int[] listAt;
    private final int inBlockAt;
    private final int inRoomAt;
    private final int runsAt;
    private final Limits limits;

    Sessions(Problem problem, Prices prices, Trail trail) {
        this.problem = problem;
        this.prices = prices;
        this.trail = trail;
        hostAt = trail.reserve(problem.cells, NONE);
        totalAt = trail.reserve(1, 0);
        countAt = trail.reserve(problem.tracks, 0);
        listAt = new int[problem.tracks];
        int address = trail.reserve(problem.talks + problem.tracks, NONE);
        for (int track = 0; track < problem.tracks; track++) {
            listAt[track] = address;
            address += problem.talksOfTrack[track].length + 1;
        }
        inBlockAt = trail.reserve(problem.tracks * problem.blocks, 0);
        inRoomAt = trail.reserve(prices.extraRoom == 0 ? 0 : problem.tracks * problem.rooms, 0);
        runsAt = trail.reserve(problem.tracks, 0);
        limits = new Limits(problem, prices, trail, true);
    }

    int host(int cell) {
        return trail.get(hostAt + cell);
    }

    int total() {
        return trail.get(totalAt);
    }

    int count(int track) {
        return trail.get(countAt + track);
    }

    /** A track's cells are kept in running order. */
    int cell(int track, int index) {
        return trail.get(listAt[track] + index);
    }

    int inBlock(int track, int block) {
        return trail.get(inBlockAt + track * problem.blocks + block);
    }

    /** What a host pays in a cell, whatever is elsewhere; 0 for NONE. */
    long fixedPrice(int host, int cell) {
        return host == NONE
                ? 0
                : prices.hostBlock[host * problem.blocks + problem.blockOf[cell]]
                        + prices.hostRoom[host * problem.rooms + problem.roomOf[cell]]
                        + prices.cell[cell]
                        + (prices.hostCell[host].length == 0 ? 0 : prices.hostCell[host][cell]);
    }

    /** What a session of a track in a block pays for the sessions of the tracks that it is linked to. */
    private long rivalry(int track, int block) {
        ConflictGraph links = prices.trackLinks;
        long price = 0;
        for (int link = links.first[track]; link < links.first[track + 1]; link++) {
            int rival = links.other[link];
            if (links.kind[link] == ConflictGraph.BLOCK) {
                price += links.price[link] * inBlock(rival, block);
            } else {
                for (int index = 0; index < count(rival); index++) {
                    price += links.price[link]
                            * links.entry(links.kind[link], block, problem.blockOf[cell(rival, index)]);
                }
            }
        }
        return price;
    }

    /** What opening a session in a free cell would add. */
    long price(int host, int cell) {
        int block = problem.blockOf[cell];
        long price = fixedPrice(host, cell) + limits.price(host, cell, NONE);
        for (int track : problem.tracksOfHost[host]) {
            int parallel = inBlock(track, block);
            price += rivalry(track, block);
            if (track == problem.noTrack) {
                continue;
            }
            if (parallel > 0) {
                price += prices.parallelPair * parallel + prices.parallelExtra;
            } else if (prices.brokenRun != 0) {
                int runs = trail.get(runsAt + track);
                price += (runs + newRuns(track, block) > 1 ? prices.brokenRun : 0) - (runs > 1 ? prices.brokenRun : 0);
            }
            if (prices.extraRoom != 0 && count(track) > 0 && trail.get(roomAddress(track, cell)) == 0) {
                price += prices.extraRoom;
            }
        }
        return price;
    }

    /** What the session in a cell pays, given all the others. */
    long savedByClosing(int cell) {
        int host = host(cell);
        close(cell);
        long price = price(host, cell);
        open(host, cell);
        return price;
    }

    void open(int host, int cell) {
        trail.delta += price(host, cell);
        trail.set(hostAt + cell, host);
        trail.add(totalAt, 1);
        limits.tally(host, cell, 1);
        for (int track : problem.tracksOfHost[host]) {
            int index = count(track);
            for (; index > 0 && cell(track, index - 1) > cell; index--) {
                trail.set(listAt[track] + index, cell(track, index - 1));
            }
            trail.set(listAt[track] + index, cell);
            tally(track, cell, 1);
        }
    }

    void close(int cell) {
        int host = host(cell);
        trail.set(hostAt + cell, NONE);
        trail.add(totalAt, -1);
        limits.tally(host, cell, -1);
        for (int track : problem.tracksOfHost[host]) {
            for (int index = count(track) - 1, carried = cell(track, index); carried != cell; ) {
                int earlier = cell(track, --index);
                trail.set(listAt[track] + index, carried);
                carried = earlier;
            }
            tally(track, cell, -1);
        }
        trail.delta -= price(host, cell);
    }

    private void tally(int track, int cell, int change) {
        int block = problem.blockOf[cell];
        if (prices.brokenRun != 0 && 2 * inBlock(track, block) + change == 1) {
            trail.add(runsAt + track, change * newRuns(track, block));
        }
        trail.add(countAt + track, change);
        trail.add(inBlockAt + track * problem.blocks + block, change);
        if (prices.extraRoom != 0) {
            trail.add(roomAddress(track, cell), change);
        }
    }

    /** How a track's number of unbroken runs changes when it enters a block. */
    private int newRuns(int track, int block) {
        return 1
                - (block > 0 && inBlock(track, block - 1) > 0 ? 1 : 0)
                - (block + 1 < problem.blocks && inBlock(track, block + 1) > 0 ? 1 : 0);
    }

    private int roomAddress(int track, int cell) {
        return inRoomAt + track * problem.rooms + problem.roomOf[cell];
    }
}
