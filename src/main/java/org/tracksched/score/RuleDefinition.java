package org.tracksched.score;

import java.util.function.Function;
import org.tracksched.model.Weight;
import org.tracksched.model.Weighted;

/**
 * A rule as data, made by {@link Rules}. Give it to a conference with {@code builder.rule(definition, weight)}. It is not
 * for others to implement.
 */
public interface RuleDefinition extends Weighted {
    /** A rule of this name that has the violations of both. */
    RuleDefinition and(RuleDefinition other);

    /** A copy that words each violation so. Each {} takes one of the talks or sessions that it is about. */
    default RuleDefinition saying(String wording) {
        return saying(violation -> wording);
    }

    /** The same, with a wording that depends on the violation, whose own message is still empty. */
    RuleDefinition saying(Function<Violation, String> wording);

    @Override
    default Weight defaultWeight() {
        return Weight.HARD;
    }

    @Override
    default boolean isBuiltIn() {
        return false;
    }
}
