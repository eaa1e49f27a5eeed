package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

/** Which host holds each cell, and the prices that depend on that alone. */
final class Sessions {
    private final Problem problem;
    private final Prices prices;
    private final Memory memory;
    private final int hostAt;
    private final int countAt;
    private final int[] listAt;
    private final int inBlockAt;
    private final int inRoomAt;
    private final int runsAt;

    Sessions(Problem problem, Prices prices, Memory memory) {
        this.problem = problem;
        this.prices = prices;
        this.memory = memory;
        hostAt = memory.reserve(problem.cells, NONE);
        countAt = memory.reserve(problem.tracks, 0);
        listAt = new int[problem.tracks];
        int address = memory.reserve(problem.talks + problem.tracks, NONE);
        for (int track = 0; track < problem.tracks; track++) {
            listAt[track] = address;
            address += problem.talksOfTrack[track].length + 1;
        }
        inBlockAt = memory.reserve(problem.tracks * problem.blocks, 0);
        inRoomAt = memory.reserve(prices.extraRoom == 0 ? 0 : problem.tracks * problem.rooms, 0);
        runsAt = memory.reserve(problem.tracks, 0);
    }

    int host(int cell) {
        return memory.get(hostAt + cell);
    }

    int count(int track) {
        return memory.get(countAt + track);
    }

    /** A track's cells are kept in running order. */
    int cell(int track, int index) {
        return memory.get(listAt[track] + index);
    }

    int inBlock(int track, int block) {
        return memory.get(inBlockAt + track * problem.blocks + block);
    }

    /** What a host pays in a cell, whatever is elsewhere; 0 for NONE. */
    long fixedPrice(int host, int cell) {
        return host == NONE
                ? 0
                : prices.hostBlock[host * problem.blocks + problem.blockOf[cell]]
                        + prices.hostRoom[host * problem.rooms + problem.roomOf[cell]]
                        + prices.cell[cell];
    }

    /** What a track pays for its rivals in a block. */
    long rivalry(int track, int block) {
        Links links = prices.trackLinks;
        long price = 0;
        for (int link = links.first[track]; link < links.first[track + 1]; link++) {
            price += links.price[link] * inBlock(links.other[link], block);
        }
        return price;
    }

    /** What opening a session in a free cell would add. */
    long price(int host, int cell) {
        int block = problem.blockOf[cell];
        long price = fixedPrice(host, cell);
        for (int track : problem.tracksOfHost[host]) {
            int parallel = inBlock(track, block);
            price += rivalry(track, block);
            if (parallel > 0) {
                price += prices.parallelPair * parallel + prices.parallelExtra;
            } else if (prices.brokenRun != 0) {
                int runs = memory.get(runsAt + track);
                price += (runs + newRuns(track, block) > 1 ? prices.brokenRun : 0) - (runs > 1 ? prices.brokenRun : 0);
            }
            if (prices.extraRoom != 0 && count(track) > 0 && memory.get(roomAddress(track, cell)) == 0) {
                price += prices.extraRoom;
            }
        }
        return price;
    }

    void open(int host, int cell) {
        memory.delta += price(host, cell);
        memory.set(hostAt + cell, host);
        for (int track : problem.tracksOfHost[host]) {
            int index = count(track);
            for (; index > 0 && cell(track, index - 1) > cell; index--) {
                memory.set(listAt[track] + index, cell(track, index - 1));
            }
            memory.set(listAt[track] + index, cell);
            tally(track, cell, 1);
        }
    }

    void close(int cell) {
        int host = host(cell);
        memory.set(hostAt + cell, NONE);
        for (int track : problem.tracksOfHost[host]) {
            for (int index = count(track) - 1, carried = cell(track, index); carried != cell; ) {
                int earlier = cell(track, --index);
                memory.set(listAt[track] + index, carried);
                carried = earlier;
            }
            tally(track, cell, -1);
        }
        memory.delta -= price(host, cell);
    }

    private void tally(int track, int cell, int change) {
        int block = problem.blockOf[cell];
        if (prices.brokenRun != 0 && 2 * inBlock(track, block) + change == 1) {
            memory.add(runsAt + track, change * newRuns(track, block));
        }
        memory.add(countAt + track, change);
        memory.add(inBlockAt + track * problem.blocks + block, change);
        if (prices.extraRoom != 0) {
            memory.add(roomAddress(track, cell), change);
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
