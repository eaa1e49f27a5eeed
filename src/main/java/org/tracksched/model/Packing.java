package org.tracksched.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles how many sessions each track may have, and shows by one example that the talks then fit the grid.
 *
 * <p>"The fewest" are counted in the longest blocks, each used once before any is used twice. If the tracks cannot all
 * have that few together, because they compete for long blocks or for a joint session's free slots, each may have up
 * to as many as it would need in the shortest blocks.
 */
final class Packing {
    private static final int MOST_ATTEMPTS = 2_000;
    private static final int MOST_WORK = 400_000;

    final Catalogue<Track> tracks;
    final Catalogue<Block> blocks;
    final Catalogue<Room> rooms;
    final List<Group> joint = new ArrayList<>();
    final List<List<Group>> own = new ArrayList<>();
    final List<Placement> published;

    private final int[] lengths;
    private final int groupCount;
    private final SessionCount[] counts;
    private final List<Placement> placements;

    Packing(
            List<Group> groups,
            Catalogue<Track> tracks,
            Catalogue<Block> blocks,
            Catalogue<Room> rooms,
            List<Placement> published) {
        this.tracks = tracks;
        this.blocks = blocks;
        this.rooms = rooms;
        this.published = published;
        groupCount = groups.size();
        lengths = blocks.stream()
                .mapToInt(block -> -block.slots())
                .sorted()
                .map(slots -> -slots)
                .toArray();
        tracks.forEach(track -> own.add(new ArrayList<>()));
        groups.forEach(group -> (group.isJoint()
                        ? joint
                        : own.get(tracks.position(group.tracks().get(0).id())))
                .add(group));
        refuse(groups.stream()
                .filter(group -> group.slots() > lengths[0])
                .map(this::tooLong)
                .toList());
        counts = new SessionCount[tracks.size()];
        List<String> problems = new ArrayList<>();
        Arrays.setAll(counts, track -> count(track, problems));
        refuse(problems);
        checkTotals(groups);
        List<Placement> found = search();
        if (found == null) {
            IntStream.range(0, counts.length).forEach(this::widen);
            found = search();
        }
        if (found == null) {
            throw new InputException("No way was found to fit the tracks' sessions into the rooms and blocks."
                    + " Add a room or a block, or lengthen a block.");
        }
        placements = found;
    }

    SessionCount sessionsOf(int track) {
        return counts[track];
    }

    List<Placement> placements() {
        return placements;
    }

    private static void refuse(List<String> problems) {
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }

    private String tooLong(Group group) {
        Talk first = group.talks().get(0);
        String ids = group.talks().stream().limit(12).map(Talk::id).collect(Collectors.joining(", "));
        String who = group.talks().stream().allMatch(talk -> talk.jointSession() == null)
                ? "The best papers of track " + first.track()
                : "The talks of a joint session";
        return (group.talks().size() == 1
                        ? "Talk " + ids + " takes "
                        : who + " (" + ids + ") must share a session and take ")
                + group.slots() + " slots, but the longest block has " + lengths[0] + ".";
    }

    private SessionCount count(int index, List<String> problems) {
        Track track = tracks.get(index);
        int[] sizes = own.get(index).stream().mapToInt(Group::slots).toArray();
        int[] spare = joint.stream()
                .filter(group -> group.tracks().contains(track))
                .mapToInt(group -> lengths[0] - group.slots())
                .toArray();
        int fewest = BinPacking.fewest(sizes, spare, bin -> lengths[0], sizes.length) + spare.length;
        int most = sizes.length + spare.length;
        SessionCount wish = track.sessions();
        if (most == 0) {
            return SessionCount.exactly(0);
        }
        if (wish.equals(SessionCount.FEWEST)) {
            boolean overflows =
                    Arrays.stream(sizes).sum() > Arrays.stream(lengths).sum();
            int limit = overflows ? sizes.length : Math.min(sizes.length, lengths.length);
            int spread = BinPacking.fewest(sizes, spare, bin -> lengths[bin % lengths.length], limit);
            return SessionCount.exactly(spread < 0 ? fewest : spread + spare.length);
        }
        if (wish.most() < fewest || wish.least() > most) {
            problems.add("Track " + track.id() + " asks for " + wish + " sessions, but its talks "
                    + (wish.most() < fewest ? "need at least " + fewest : "can fill at most " + most) + ".");
            return wish;
        }
        return new SessionCount(Math.max(wish.least(), fewest), Math.min(wish.most(), most));
    }

    private void widen(int index) {
        Track track = tracks.get(index);
        if (track.sessions().equals(SessionCount.FEWEST)) {
            int shortest = lengths[lengths.length - 1];
            int[] sizes = own.get(index).stream()
                    .mapToInt(group -> Math.min(shortest, group.slots()))
                    .toArray();
            int most = BinPacking.fewest(sizes, new int[0], bin -> shortest, sizes.length)
                    + (int) joint.stream()
                            .filter(group -> group.tracks().contains(track))
                            .count();
            counts[index] = new SessionCount(counts[index].least(), Math.max(counts[index].least(), most));
        }
    }

    private void checkTotals(List<Group> groups) {
        long sessions = Arrays.stream(counts).mapToLong(SessionCount::least).sum()
                - joint.stream().mapToLong(group -> group.tracks().size() - 1).sum();
        long cells = (long) rooms.size() * blocks.size();
        if (sessions > cells) {
            throw new InputException(
                    "The tracks need " + sessions + " sessions, but " + rooms.size() + " rooms x " + blocks.size()
                            + " blocks hold only " + cells + ". Add a room or a block, or lengthen the blocks.");
        }
        long needed = groups.stream().mapToLong(Group::slots).sum();
        long offered = (long) rooms.size() * Arrays.stream(lengths).sum();
        if (needed > offered) {
            throw new InputException("The talks take " + needed + " slots, but the rooms and blocks offer only "
                    + offered + ". Add a room or a block, or lengthen the blocks.");
        }
    }

    /** The first attempt is greedy; later ones are ever more random, and keep less of the published programme. */
    private @Nullable List<Placement> search() {
        int attempts = Math.max(4, Math.min(MOST_ATTEMPTS, MOST_WORK / (1 + groupCount)));
        Random random = new Random(0);
        for (int attempt = 0; attempt < attempts; attempt++) {
            Draft draft = new Draft(this, random, attempt == 0 ? 0 : random.nextDouble());
            if (draft.complete(Math.max(0, 1 - 2.0 * attempt / attempts))) {
                return draft.placements();
            }
        }
        return null;
    }
}
