package dev.legato.solver.problem;

import java.util.Arrays;

/** How one axis is cut into pieces, by breaks and by grading. Immutable. */
final class Partition {
    private static final double GRADING_RATIO = 0.2;
    private static final int UNSET = -1;

    /** A narrower piece has too few doubles in it to keep the nodes of a low degree apart and off its ends. */
    private static final int NARROWEST_PIECE_ULPS = 256;

    private final Axis axis;
    private final double[] corners;
    private final int axisLayers;
    private final int lowerLayers;
    private final int upperLayers;

    private Partition(Axis axis, double[] corners, int axisLayers, int lowerLayers, int upperLayers) {
        this.axis = axis;
        this.corners = corners;
        this.axisLayers = axisLayers;
        this.lowerLayers = lowerLayers;
        this.upperLayers = upperLayers;
    }

    static Partition whole(Axis axis, double lower, double upper) {
        return new Partition(axis, new double[] {lower, upper}, 0, UNSET, UNSET).requireWidePieces("domain");
    }

    Axis axis() {
        return axis;
    }

    Partition withBreaks(double[] positions) {
        String subject = "breaks." + axis;
        requireFewBreaks(subject, positions.length);
        double lower = corners[0];
        double upper = corners[corners.length - 1];
        double[] sorted = positions.clone();
        Arrays.sort(sorted);
        double[] next = new double[sorted.length + 2];
        int count = 0;
        next[count++] = lower;
        for (double position : sorted) {
            if (!(position > lower && position < upper)) {
                throw new InvalidProblemException(
                        subject,
                        "has " + position + ", which is not inside the box, between " + lower + " and " + upper);
            }
            if (position > next[count - 1]) {
                next[count++] = position;
            }
        }
        next[count++] = upper;
        return new Partition(axis, Arrays.copyOf(next, count), axisLayers, lowerLayers, upperLayers)
                .requireWidePieces(subject);
    }

    Partition withGrade(int layers) {
        String subject = "grade." + axis;
        requireLayers(subject, layers);
        return new Partition(axis, corners, layers, lowerLayers, upperLayers).requireWidePieces(subject);
    }

    Partition withGrade(Face face, int layers) {
        String subject = "grade." + face;
        requireLayers(subject, layers);
        int lower = face.isUpper() ? lowerLayers : layers;
        int upper = face.isUpper() ? layers : upperLayers;
        return new Partition(axis, corners, axisLayers, lower, upper).requireWidePieces(subject);
    }

    double[] corners() {
        return corners.clone();
    }

    double[] vertices() {
        int pieces = corners.length - 1;
        double[] vertices = new double[pieces * (2 * Problem.MAX_GRADE + 1) + 1];
        int count = 0;
        for (int piece = 0; piece < pieces; piece++) {
            double from = corners[piece];
            double to = corners[piece + 1];
            int below = piece == 0 && lowerLayers != UNSET ? lowerLayers : axisLayers;
            int above = piece == pieces - 1 && upperLayers != UNSET ? upperLayers : axisLayers;
            vertices[count++] = from;
            for (int layer = below; layer >= 1; layer--) {
                vertices[count++] = from + (to - from) * Math.pow(GRADING_RATIO, layer);
            }
            for (int layer = 1; layer <= above; layer++) {
                vertices[count++] = to - (to - from) * Math.pow(GRADING_RATIO, layer);
            }
        }
        vertices[count++] = corners[pieces];
        return Arrays.copyOf(vertices, count);
    }

    private Partition requireWidePieces(String subject) {
        double[] vertices = vertices();
        requireFewBreaks(subject, vertices.length - 2);
        for (int i = 1; i < vertices.length; i++) {
            double ulp = Math.ulp(Math.max(Math.abs(vertices[i - 1]), Math.abs(vertices[i])));
            if (vertices[i] - vertices[i - 1] < NARROWEST_PIECE_ULPS * ulp) {
                throw new InvalidProblemException(
                        subject,
                        "makes a piece from " + axis + " = " + vertices[i - 1] + " to " + vertices[i]
                                + ", which is too narrow for double precision");
            }
        }
        return this;
    }

    private void requireFewBreaks(String subject, int breaks) {
        if (breaks > Problem.MAX_BREAKS) {
            throw new InvalidProblemException(
                    subject, "makes " + breaks + " breaks along " + axis + "; the limit is " + Problem.MAX_BREAKS);
        }
    }

    private static void requireLayers(String subject, int layers) {
        if (layers < 0 || layers > Problem.MAX_GRADE) {
            throw new InvalidProblemException(subject, "is " + layers + "; it must be from 0 to " + Problem.MAX_GRADE);
        }
    }
}
