package org.tracksched.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One attempt to fit all talks into the grid, track by track, largest groups first. It heeds no rule. */
final class Draft {
    private final Packing packing;
    private final Random random;
    private final double disorder;
    private final Map<String, Placement> published = new HashMap<>();
    private final Map<Integer, Cell> cells = new TreeMap<>();
    private final Map<String, List<Cell>> cellsByTrack = new HashMap<>();
    private final BitSet[] takenRooms;
    private final int[] sessionsInBlock;

    private static final class Cell {
        private final int block;
        private final int room;
        private final List<Track> tracks;
        private final List<Group> groups = new ArrayList<>();
        private int space;

        Cell(int block, int room, List<Track> tracks, int space) {
            this.block = block;
            this.room = room;
            this.tracks = tracks;
            this.space = space;
        }

        void add(Group group) {
            groups.add(group);
            space -= group.slots();
        }
    }

    /** {@code disorder} is the chance that a choice is random instead of greedy. */
    Draft(Packing packing, Random random, double disorder) {
        this.packing = packing;
        this.random = random;
        this.disorder = disorder * disorder;
        packing.published.forEach(placement -> published.put(placement.talk(), placement));
        takenRooms = packing.blocks.stream().map(block -> new BitSet()).toArray(BitSet[]::new);
        sessionsInBlock = new int[takenRooms.length];
    }

    /** Whether everything fits, when each group keeps its published cell with the given chance. */
    boolean complete(double keeping) {
        List<Group> joint =
                packing.joint.stream().filter(group -> !keep(group, keeping)).toList();
        List<List<Group>> waiting = packing.own.stream()
                .map(groups ->
                        groups.stream().filter(group -> !keep(group, keeping)).toList())
                .toList();
        for (Group group : joint) {
            if (open(group, Conference.MOST_BLOCKS) == null) {
                return false;
            }
        }
        List<Integer> order = IntStream.range(0, waiting.size()).boxed().collect(Collectors.toList());
        order.sort(Comparator.comparingInt(track ->
                -waiting.get(track).stream().mapToInt(Group::slots).max().orElse(0)));
        if (disorder > 0 && random.nextBoolean()) {
            Collections.shuffle(order, random);
        }
        return order.stream().allMatch(track -> place(track, waiting.get(track)));
    }

    private boolean keep(Group group, double chance) {
        Placement old = group.talks().stream()
                .map(talk -> published.get(talk.id()))
                .filter(it -> it != null && packing.blocks.has(it.block()) && packing.rooms.has(it.room()))
                .findFirst()
                .orElse(null);
        if (old == null || random.nextDouble() >= chance) {
            return false;
        }
        int block = packing.blocks.position(old.block());
        int room = packing.rooms.position(old.room());
        Cell cell = cells.get(block * packing.rooms.size() + room);
        boolean fits = cell == null
                ? group.slots() <= packing.blocks.get(block).slots()
                        && group.tracks().stream().allMatch(this::mayOpen)
                : group.slots() <= cell.space && !group.isJoint() && cell.tracks.containsAll(group.tracks());
        if (fits) {
            (cell == null ? openAt(block, room, group.tracks()) : cell).add(group);
        }
        return fits;
    }

    private boolean mayOpen(Track track) {
        return cellsOf(track).size()
                < packing.sessionsOf(packing.tracks.position(track.id())).most();
    }

    private List<Cell> cellsOf(Track track) {
        return cellsByTrack.computeIfAbsent(track.id(), key -> new ArrayList<>());
    }

    private boolean place(int index, List<Group> groups) {
        List<Cell> sessions = cellsOf(packing.tracks.get(index));
        SessionCount count = packing.sessionsOf(index);
        TreeMap<Integer, Deque<Group>> bySize = new TreeMap<>();
        groups.forEach(group ->
                bySize.computeIfAbsent(group.slots(), key -> new ArrayDeque<>()).add(group));
        int left = groups.stream().mapToInt(Group::slots).sum();
        for (Cell cell : sessions) {
            left -= fill(cell, bySize);
        }
        while (!bySize.isEmpty()) {
            int toOpen = Math.max(1, count.least() - sessions.size());
            Group largest = take(bySize, bySize.lastKey());
            Cell cell = open(largest, (left + toOpen - 1) / toOpen);
            if (cell == null) {
                return false;
            }
            left -= largest.slots() + fill(cell, bySize);
        }
        for (int donor = 0; donor < sessions.size() && sessions.size() < count.least(); donor++) {
            Cell cell = sessions.get(donor);
            for (int at = cell.groups.size() - 1; at > 0 && sessions.size() < count.least(); at--) {
                Group group = cell.groups.get(at);
                if (group.tracks().get(0).equals(packing.tracks.get(index)) && open(group, 1) != null) {
                    cell.space += cell.groups.remove(at).slots();
                }
            }
        }
        return count.allows(sessions.size());
    }

    private int fill(Cell cell, TreeMap<Integer, Deque<Group>> bySize) {
        int before = cell.space;
        while (!bySize.isEmpty() && bySize.firstKey() <= cell.space) {
            int smallest = bySize.firstKey();
            int limit = isRandom() ? smallest + random.nextInt(cell.space - smallest + 1) : cell.space;
            cell.add(take(bySize, bySize.headMap(limit, true).lastKey()));
        }
        return before - cell.space;
    }

    private static Group take(TreeMap<Integer, Deque<Group>> bySize, int size) {
        Deque<Group> groups = bySize.getOrDefault(size, new ArrayDeque<>());
        if (groups.size() == 1) {
            bySize.remove(size);
        }
        return groups.remove();
    }

    /** Opens a session for a group in the shortest block of at least the wanted length, or else in the longest. */
    private @Nullable Cell open(Group group, int wanted) {
        int aim = isRandom()
                ? 1
                        + random.nextInt(2
                                * packing.blocks
                                        .get(random.nextInt(takenRooms.length))
                                        .slots())
                : wanted;
        int best = -1;
        long bestRank = Long.MAX_VALUE;
        for (int block = 0; block < takenRooms.length; block++) {
            int length = packing.blocks.get(block).slots();
            long misfit = length >= aim ? length - aim : 2L * Conference.MOST_BLOCKS - length;
            long rank = misfit * Conference.MOST_TRACKS + sessionsInBlock[block];
            if (length >= group.slots() && sessionsInBlock[block] < packing.rooms.size() && rank < bestRank) {
                best = block;
                bestRank = rank;
            }
        }
        if (best < 0) {
            return null;
        }
        Cell cell = openAt(best, takenRooms[best].nextClearBit(0), group.tracks());
        cell.add(group);
        return cell;
    }

    private Cell openAt(int block, int room, List<Track> tracks) {
        Cell cell = new Cell(block, room, tracks, packing.blocks.get(block).slots());
        takenRooms[block].set(room);
        sessionsInBlock[block]++;
        cells.put(block * packing.rooms.size() + room, cell);
        tracks.forEach(track -> cellsOf(track).add(cell));
        return cell;
    }

    private boolean isRandom() {
        return disorder > 0 && random.nextDouble() < disorder;
    }

    List<Placement> placements() {
        List<Placement> placements = new ArrayList<>();
        for (Cell cell : cells.values()) {
            Block block = packing.blocks.get(cell.block);
            String room = packing.rooms.get(cell.room).id();
            List<Talk> talks = cell.groups.stream()
                    .flatMap(group -> group.talks().stream())
                    .toList();
            Map<String, Placement> stayed = new TreeMap<>();
            for (Talk talk : talks) {
                Placement old = published.get(talk.id());
                if (old != null && old.block().equals(block.id()) && old.room().equals(room)) {
                    stayed.put(talk.id(), old);
                }
            }
            String chair = staff(cell, Track::chairs, stayed, Placement::chair);
            String organizer = staff(cell, Track::organizers, stayed, Placement::organizer);
            slots(talks, stayed, block.slots())
                    .forEach((talk, slot) ->
                            placements.add(new Placement(talk, block.id(), room, slot, chair, organizer)));
        }
        return placements;
    }

    private static @Nullable String staff(
            Cell cell,
            Function<Track, List<String>> role,
            Map<String, Placement> stayed,
            Function<Placement, @Nullable String> holder) {
        List<String> candidates = cell.tracks.stream()
                .flatMap(track -> role.apply(track).stream())
                .toList();
        for (Placement old : stayed.values()) {
            if (holder.apply(old) != null && candidates.contains(holder.apply(old))) {
                return holder.apply(old);
            }
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    /** Talks that stayed keep their slots, unless the gaps between them are too short for the others. */
    private static Map<String, Integer> slots(List<Talk> talks, Map<String, Placement> stayed, int length) {
        Map<String, Integer> slots = new TreeMap<>();
        BitSet taken = new BitSet();
        List<Talk> sorted = new ArrayList<>(talks);
        sorted.sort(Comparator.comparing(talk -> !stayed.containsKey(talk.id())));
        for (Talk talk : sorted) {
            Placement old = stayed.get(talk.id());
            int slot = old == null ? taken.nextClearBit(1) : Math.max(1, Math.min(length, old.slot()));
            while (!taken.get(slot, slot + talk.slots()).isEmpty()) {
                slot++;
            }
            if (slot + talk.slots() - 1 > length) {
                return slots(talks, Map.of(), length);
            }
            taken.set(slot, slot + talk.slots());
            slots.put(talk.id(), slot);
        }
        return slots;
    }
}
