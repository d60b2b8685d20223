package dev.legato.sparse.internal.order;

import java.util.Arrays;

/** Orders, as arrays in which {@code order[new]} is the old number. */
public final class Permutations {
    private Permutations() {}

    /** Returns the order that changes nothing. */
    public static int[] identity(int size) {
        int[] order = new int[size];
        Arrays.setAll(order, row -> row);
        return order;
    }

    /** Returns the values in the new order. */
    public static double[] gather(double[] values, int[] order) {
        double[] gathered = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            gathered[i] = values[order[i]];
        }
        return gathered;
    }

    /** Returns the numbers in the new order. */
    public static int[] gather(int[] numbers, int[] order) {
        return Arrays.stream(order).map(old -> numbers[old]).toArray();
    }

    /** Puts values that are in the new order back in the old one. */
    public static void scatter(double[] ordered, int[] order, double[] values) {
        for (int i = 0; i < order.length; i++) {
            values[order[i]] = ordered[i];
        }
    }
}
