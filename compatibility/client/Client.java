package client;

import java.nio.file.Path;

/**
 * A user's program, written against release 1.0.0 and frozen: if it stops compiling or running, mend Legato.
 *
 * <p>It holds what a comparison of signatures lets through. Its switches have no default, so a new constant breaks
 * them. Its lambdas have no types, so a new overload makes them ambiguous. Its classes implement Legato's interfaces,
 * and it imports whole packages, so a new method or a class with a taken name clashes.
 */
public final class Client {
    private Client() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        Switches.run();
        Lambdas.run(folder);
        Implementations.run(folder);
        Calls.run(folder);
        System.out.println("The client of 1.0.0 works.");
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }

    static void near(double expected, double actual, String what) {
        check(Math.abs(actual - expected) <= 1e-7, what + " is " + actual + ", not " + expected);
    }
}
