package org.tracksched.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tracksched.model.Conference;
import org.tracksched.model.InputException;
import org.tracksched.model.Room;
import org.tracksched.model.Schedule;

/**
 * Draws conferences like those of Section 6.1 of the article. A generator is immutable, and its settings and seed
 * determine the conference.
 *
 * <pre>{@code
 * Conference conference = new Generator().talks(173).tracks(14).people(150).rooms(7).blocks(6).slots(5)
 *         .unavailability(0.2).seed(1).generate();
 * Conference large = new Generator().talks(2000).planted(true).generate();
 * }</pre>
 *
 * <p>The first example spells out the defaults. Sizes that are not set follow those that are. Talks are dealt in turn to
 * all tracks but the last, which has four, all best papers. Each track but the last four has three or four best papers.
 * Everyone presents one talk while they last, and the other talks go to people at random. A track draws two chairs and
 * three organizers, with replacement.
 */
public final class Generator {
    private final Settings settings;

    /** A generator of conferences the size of GECCO 2019. */
    public Generator() {
        this(new Settings());
    }

    private Generator(Settings settings) {
        this.settings = settings;
    }

    /** The article's 45 shapes, with the seeds 1 to 45. They give the files of {@code instances/}, not the authors'. */
    public static List<Generator> articleShapes() {
        int[][] roomsBlocksSlots = {{5, 8, 5}, {6, 7, 5}, {6, 9, 4}, {7, 6, 5}, {9, 6, 4}};
        List<Generator> shapes = new ArrayList<>();
        for (int people : new int[] {130, 150, 170}) {
            for (int[] grid : roomsBlocksSlots) {
                Generator shape = new Generator()
                        .people(people)
                        .rooms(grid[0])
                        .blocks(grid[1])
                        .slots(grid[2]);
                for (double share : new double[] {0.1, 0.2, 0.3}) {
                    shapes.add(shape.unavailability(share).seed(shapes.size() + 1));
                }
            }
        }
        return List.copyOf(shapes);
    }

    /** The number of talks; 173 unless set. */
    public Generator talks(int talks) {
        return with(it -> it.talks = count("talks", talks, Conference.MOST_TALKS));
    }

    /** The number of tracks; 14 for every 173 talks unless set. */
    public Generator tracks(int tracks) {
        return with(it -> it.tracks = count("tracks", tracks, Conference.MOST_TRACKS));
    }

    /** The number of people; 150 for every 173 talks unless set. */
    public Generator people(int people) {
        return with(it -> it.people = count("people", people, Conference.MOST_TALKS));
    }

    /** The number of rooms; the fewest that hold the sessions unless set. */
    public Generator rooms(int rooms) {
        return with(it -> it.rooms = count("rooms", rooms, Conference.MOST_TRACKS));
    }

    /** The number of blocks; unless set, six, or as many more as the sessions need. */
    public Generator blocks(int blocks) {
        return with(it -> it.blocks = count("blocks", blocks, Conference.MOST_BLOCKS));
    }

    /** The number of talks that a session holds; 5 unless set. */
    public Generator slots(int slots) {
        return with(it -> it.slots = count("slots", slots, Conference.MOST_BLOCKS));
    }

    /**
     * The share of (person, block) pairs that are unavailable, rounded down; 0.2 unless set. Raising it adds absences
     * and changes nothing else.
     */
    public Generator unavailability(double share) {
        require(share >= 0 && share <= 1, "The unavailability is a share from 0 to 1, such as 0.2, not " + share + ".");
        return with(it -> it.unavailability = share);
    }

    /** The seed of all random choices; 1 unless set. */
    public Generator seed(long seed) {
        return with(it -> it.seed = seed);
    }

    /** The range of the tracks' audiences, both ends included; 10 to 30 unless set. */
    public Generator attendance(int least, int most) {
        return with(it -> it.attendance = range("attendance", least, most, Conference.MOST_ATTENDANCE));
    }

    /** The range of the rooms' seats, both ends included; 15 to 25 unless set. */
    public Generator capacity(int least, int most) {
        return with(it -> it.capacity = range("capacity", least, most, Room.UNLIMITED - 1));
    }

    /**
     * Gives the first track about this many times the talks of the last but one, and those between sizes in geometric
     * steps; 1 unless set. No track gets more talks than the blocks hold.
     */
    public Generator unevenness(double ratio) {
        require(ratio >= 1 && Double.isFinite(ratio), "The unevenness is a ratio of at least 1, not " + ratio + ".");
        return with(it -> it.unevenness = ratio);
    }

    /** Draws the chairs and organizers of all tracks from this many of the people; from everyone unless set. */
    public Generator chairPool(int people) {
        return with(it -> it.pool = count("people in the pool of chairs", people, Conference.MOST_TALKS));
    }

    /** Makes people unavailable for whole days of this many blocks; the share is then one of (person, day) pairs. */
    public Generator wholeDays(int blocksPerDay) {
        return with(it -> it.blocksPerDay = count("blocks in a day", blocksPerDay, Conference.MOST_BLOCKS));
    }

    /**
     * Guarantees a schedule with no conflict, by laying one out first. Nobody is made unavailable when it needs them,
     * and a track whose chairs or organizers are all busy gains another.
     */
    public Generator planted(boolean planted) {
        return with(it -> it.planted = planted);
    }

    /**
     * Draws the conference.
     *
     * @throws InputException with the reason, if the shape alone rules out a schedule with no conflict
     */
    public Conference generate() {
        return new Draw(new Shape(settings)).conference();
    }

    /** The schedule that {@code planted(true)} lays out, in its conference. It has no conflict, but ignores seats. */
    public Schedule plantedSchedule() {
        Draw draw = new Draw(new Shape(planted(true).settings));
        return Schedule.of(draw.conference(), draw.planted());
    }

    /** The conference's name: its sizes as in the authors' file names, any further settings, and the seed. */
    public String name() {
        return new Shape(settings).name();
    }

    @Override
    public String toString() {
        return "Generator of " + name();
    }

    private Generator with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Generator(changed);
    }

    private static int count(String things, int count, int most) {
        require(
                count >= 1 && count <= most,
                "The number of " + things + " must be from 1 to " + most + ", not " + count + ".");
        return count;
    }

    private static Settings.Range range(String what, int least, int most, int limit) {
        require(
                0 <= least && least <= most && most <= limit,
                "The " + what + " must be a rising range within 0 to " + limit + ", not " + least + " to " + most
                        + ".");
        return new Settings.Range(least, most);
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }
}
