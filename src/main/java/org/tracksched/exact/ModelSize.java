package org.tracksched.exact;

import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/**
 * How large an integer programme is, family by family. It prints as a table.
 *
 * @param families the families of variables and of constraints, in the order they are built
 */
public record ModelSize(List<Family> families) {
    /**
     * Variables or constraints that share a name and a purpose.
     *
     * @param name the family's name, as {@code Formulation.without} takes it
     * @param variables how many variables it has
     * @param constraints how many constraints it has
     * @param terms how many coefficients those constraints have
     */
    public record Family(String name, long variables, long constraints, long terms) {}

    /** Copies the list. */
    public ModelSize {
        families = List.copyOf(families);
    }

    /** Returns the number of variables in all. */
    public long variables() {
        return total(Family::variables);
    }

    /** Returns the number of constraints in all. */
    public long constraints() {
        return total(Family::constraints);
    }

    /** Returns the number of coefficients in all constraints. */
    public long terms() {
        return total(Family::terms);
    }

    private long total(ToLongFunction<Family> count) {
        return families.stream().mapToLong(count).sum();
    }

    @Override
    public String toString() {
        int width = families.stream().mapToInt(family -> family.name.length()).reduce(6, Math::max);
        String name = "%-" + width + "s";
        String line = "\n" + name + " %,14d %,14d";
        var table = new StringBuilder((name + " %14s %14s").formatted("family", "variables", "constraints"));
        for (Family family : families) {
            table.append(String.format(Locale.ROOT, line, family.name, family.variables, family.constraints));
        }
        return table + String.format(Locale.ROOT, line, "total", variables(), constraints());
    }
}
