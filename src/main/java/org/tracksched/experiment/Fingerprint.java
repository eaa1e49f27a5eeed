package org.tracksched.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Conference;
import org.tracksched.score.RuleDefinition;
import org.tracksched.score.internal.TermDigest;

/**
 * A digest of values by their content, which is the same in every process and on every machine. A field that came
 * after release 1.0.0 counts only when it is used, so that the runs which that release saved are still found.
 */
final class Fingerprint {
    private static final ClassValue<RecordType> RECORD_TYPES = new ClassValue<>() {
        @Override
        protected RecordType computeValue(Class<?> type) {
            List<Method> accessors = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
            Class<?>[] types = accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new);
            Constructor<?> oldest = Arrays.stream(type.getDeclaredConstructors())
                    .filter(it -> Arrays.equals(it.getParameterTypes(), Arrays.copyOf(types, it.getParameterCount())))
                    .min(Comparator.comparingInt(Constructor::getParameterCount))
                    .orElseThrow();
            return new RecordType(accessors, oldest);
        }
    };

    /** A record that gains components keeps its shorter, released constructor, which gives the new ones their defaults. */
    private record RecordType(List<Method> accessors, Constructor<?> oldest) {
        boolean makes(Object value, Object[] arguments) throws ReflectiveOperationException {
            try {
                return value.equals(oldest.newInstance(arguments));
            } catch (InvocationTargetException refusedWithoutTheNewComponents) {
                return false;
            }
        }
    }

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
                            it.timetable(),
                            it.people(),
                            it.preferences(),
                            it.weights(),
                            it.published()));
            List<?> later = List.of(
                    it.similarities(),
                    it.wishes(),
                    it.rules().stream()
                            .map(rule -> List.of(
                                    rule.id(),
                                    rule.sentence(),
                                    it.weight(rule),
                                    rule instanceof RuleDefinition own ? TermDigest.of(own, it) : ""))
                            .toList(),
                    it.changeoverMinutes(),
                    it.travelMinutes());
            if (!later.stream().allMatch(field -> field.equals(List.of()) || field.equals(0))) {
                add(digest, later);
            }
        } else if (value instanceof List<?> list) {
            digest.update((list.size() + "[").getBytes(UTF_8));
            for (Object item : list) {
                add(digest, item);
            }
        } else if (value instanceof Map<?, ?> map) {
            Map<?, ?> sorted = new TreeMap<>(map);
            add(digest, List.of(List.copyOf(sorted.keySet()), List.copyOf(sorted.values())));
        } else if (value instanceof Record) {
            RecordType type = RECORD_TYPES.get(value.getClass());
            Object[] components = new Object[type.accessors().size()];
            for (int index = 0; index < components.length; index++) {
                components[index] = type.accessors().get(index).invoke(value);
            }
            Object[] original = Arrays.copyOf(components, type.oldest().getParameterCount());
            if (original.length == components.length || type.makes(value, original)) {
                for (Object component : original) {
                    add(digest, component);
                }
            } else {
                add(digest, Arrays.asList(components));
            }
        } else {
            digest.update((value == null ? "-" : value.toString().length() + ":" + value).getBytes(UTF_8));
        }
    }
}
