package org.tracksched.model;

/** What a conference knows of a rule. The rules themselves are the constants of {@code org.tracksched.score.Rule}. */
public interface Weighted {
    /** The rule's name in files, such as "missing-seats". */
    String id();

    /** Its weight in a conference that does not set one. */
    Weight defaultWeight();
}
