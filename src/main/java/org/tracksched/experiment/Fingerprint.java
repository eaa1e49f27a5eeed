package org.tracksched.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.RecordComponent;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Conference;

/** A digest of values by their content, which is the same in every process and on every machine. */
final class Fingerprint {
    private Fingerprint() {}

    static String of(@Nullable Object... parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            add(digest, Arrays.asList(parts));
            // The letter keeps a spreadsheet from taking it for a number.
            return "f" + HexFormat.of().formatHex(digest.digest(), 0, 8);
        } catch (NoSuchAlgorithmException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Lengths go before contents, so that the list ["a, b"] differs from ["a", "b"]. */
    private static void add(MessageDigest digest, @Nullable Object value) throws ReflectiveOperationException {
        if (value instanceof Conference it) {
            add(
                    digest,
                    Arrays.asList(
                            it.timeZone(),
                            it.hours(),
                            it.talks(),
                            it.tracks(),
                            it.rooms(),
                            it.blocks(),
                            it.people(),
                            it.preferences(),
                            it.weights(),
                            it.published()));
        } else if (value instanceof List<?> list) {
            digest.update((list.size() + "[").getBytes(UTF_8));
            for (Object item : list) {
                add(digest, item);
            }
        } else if (value instanceof Map<?, ?> map) {
            Map<?, ?> sorted = new TreeMap<>(map);
            add(digest, List.of(List.copyOf(sorted.keySet()), List.copyOf(sorted.values())));
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                add(digest, component.getAccessor().invoke(value));
            }
        } else {
            digest.update((value == null ? "-" : value.toString().length() + ":" + value).getBytes(UTF_8));
        }
    }
}
