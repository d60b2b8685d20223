package dev.legato.formats.samples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The samples that stand out most from their neighbours, found by looking at all of them. A grid with fewer nodes than
 * there are samples can step over any one of them.
 */
final class Outliers {
    private static final int MOST_PER_AXIS = 16;

    private Outliers() {}

    /** Returns their indices. Along each axis, those are the roughest sample of each of the roughest sheets. */
    static List<int[]> of(double[] values, int[] shape) {
        List<int[]> outliers = new ArrayList<>();
        for (int axis = 0; axis < shape.length; axis++) {
            int stride = SampleGrid.stride(shape, axis);
            int count = shape[axis];
            double[] bends = new double[count];
            int[] places = new int[count];
            for (int start = 0; count > 2 && start < values.length; start += stride * count) {
                for (int sheet = 1; sheet < count - 1; sheet++) {
                    for (int i = start + sheet * stride, end = i + stride; i < end; i++) {
                        double bend = Math.abs((values[i - stride] - values[i]) + (values[i + stride] - values[i]));
                        if (bend > bends[sheet]) {
                            bends[sheet] = bend;
                            places[sheet] = i;
                        }
                    }
                }
            }
            for (int sheet : roughest(bends)) {
                outliers.add(indices(places[sheet], shape));
            }
        }
        return outliers;
    }

    private static List<Integer> roughest(double[] bends) {
        List<Integer> sheets = new ArrayList<>();
        for (int sheet = 1; sheet < bends.length - 1; sheet++) {
            boolean peak = bends[sheet] > bends[sheet - 1] && bends[sheet] >= bends[sheet + 1];
            if (peak && (sheets.size() < MOST_PER_AXIS || bends[sheet] > bends[sheets.get(MOST_PER_AXIS - 1)])) {
                sheets.add(sheet);
                sheets.sort(Comparator.comparingDouble(each -> -bends[each]));
                sheets.subList(Math.min(sheets.size(), MOST_PER_AXIS), sheets.size())
                        .clear();
            }
        }
        return sheets;
    }

    private static int[] indices(int place, int[] shape) {
        int[] indices = new int[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            indices[axis] = place / SampleGrid.stride(shape, axis) % shape[axis];
        }
        return indices;
    }
}
