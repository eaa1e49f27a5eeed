package org.tracksched.model.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.ConferenceBuilder;

/** The settings of a builder that only the library's other packages may use. */
public abstract class BuilderAccess {
    private static @Nullable BuilderAccess access;

    /** Called once, as {@link ConferenceBuilder} is loaded. */
    public static void provide(BuilderAccess provided) {
        access = provided;
    }

    /** Leaves each talk the slots that it has, instead of working them out from its minutes and its blocks. */
    public static ConferenceBuilder keepSlots(ConferenceBuilder builder) {
        Objects.requireNonNull(access).setKeepsSlots(builder);
        return builder;
    }

    /** Adds a sentence that every result for the conference repeats. */
    public static void warn(ConferenceBuilder builder, String warning) {
        Objects.requireNonNull(access).addWarning(builder, warning);
    }

    protected abstract void setKeepsSlots(ConferenceBuilder builder);

    protected abstract void addWarning(ConferenceBuilder builder, String warning);
}
