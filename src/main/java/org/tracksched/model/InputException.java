package org.tracksched.model;

import java.util.List;

/** Input that cannot be used. The message has a line for each problem, naming its place and its cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN = 50;

    private final String[] problems;

    /** Reports one problem. */
    public InputException(String problem) {
        this(List.of(problem));
    }

    /** Reports several problems that were found in one pass. */
    public InputException(List<String> problems) {
        super(String.join("\n", problems.subList(0, Math.min(SHOWN, problems.size())))
                + (problems.size() > SHOWN ? "\n... and " + (problems.size() - SHOWN) + " more" : ""));
        this.problems = problems.toArray(String[]::new);
    }

    /** Every problem, also those that a long message leaves out. */
    public List<String> problems() {
        return List.of(problems);
    }
}
