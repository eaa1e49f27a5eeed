package org.tracksched.anneal;

final class Tune {
    private Tune() {}

    static int i(String name, int value) {
        return Integer.getInteger(name, value);
    }

    static double d(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }
}
