package dev.legato.transforms;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.transforms.internal.fast.FastTransform;
import dev.legato.transforms.internal.fast.FastWorkspace;
import dev.legato.transforms.internal.gauss.LegendreRoots;
import org.jspecify.annotations.Nullable;

/** The transform in O(n log n) time a line. */
final class FastEngine implements Engine {
    /** Lines whose entries are not adjacent are copied out in bundles that use a whole cache line. */
    private static final int BUNDLE = 8;

    private static final double[] NONE = {};

    private final int size;
    private final FastTransform transform;

    FastEngine(LegendreRoots roots, Kernels kernels) {
        this.size = roots.degree();
        this.transform = new FastTransform(roots, kernels);
    }

    @Override
    public Sweep newSweep(Workers workers) {
        return new BundleSweep(workers);
    }

    private void transformLine(Direction direction, double[] in, double[] out, int at, FastWorkspace workspace) {
        switch (direction) {
            case BACKWARD -> transform.backward(in, at, out, at, workspace);
            case BACKWARD_TRANSPOSED -> transform.backwardTransposed(in, at, out, at, workspace);
            case FORWARD -> transform.forward(in, at, out, at, workspace);
            case FORWARD_TRANSPOSED -> transform.forwardTransposed(in, at, out, at, workspace);
        }
    }

    /** A sweep whose tasks are bundles of lines. It is its own task, so that a sweep allocates nothing. */
    private final class BundleSweep implements Sweep, OwnTask {
        private final Workers workers;
        private final @Nullable FastWorkspace[] workspaces;
        private final double[][] bundles;
        private Direction direction = Direction.BACKWARD;
        private int inner;
        private double[] input = NONE;
        private double[] output = NONE;

        BundleSweep(Workers workers) {
            this.workers = workers;
            this.workspaces = new FastWorkspace[workers.count()];
            this.bundles = new double[workers.count()][0];
        }

        @Override
        public void run(Direction direction, int outer, int inner, double[] input, double[] output) {
            this.direction = direction;
            this.inner = inner;
            this.input = input;
            this.output = output;
            try {
                workers.forEach(outer * bundlesAcross(), this);
            } finally {
                this.input = NONE;
                this.output = NONE;
            }
        }

        @Override
        public void run(int index, int worker) {
            FastWorkspace workspace = workspaces[worker];
            if (workspace == null) {
                workspace = transform.newWorkspace();
                workspaces[worker] = workspace;
            }
            if (inner == 1) {
                transformLine(direction, input, output, index * size, workspace);
                return;
            }
            int first = index % bundlesAcross() * BUNDLE;
            int lines = Math.min(BUNDLE, inner - first);
            if (bundles[worker].length < lines * size) {
                bundles[worker] = new double[Math.min(BUNDLE, inner) * size];
            }
            transformBundle(index / bundlesAcross() * size * inner + first, lines, bundles[worker], workspace);
        }

        private int bundlesAcross() {
            return (inner - 1) / BUNDLE + 1;
        }

        private void transformBundle(int start, int lines, double[] bundle, FastWorkspace workspace) {
            for (int i = 0; i < size; i++) {
                for (int line = 0; line < lines; line++) {
                    bundle[line * size + i] = input[start + i * inner + line];
                }
            }
            for (int line = 0; line < lines; line++) {
                transformLine(direction, bundle, bundle, line * size, workspace);
            }
            for (int i = 0; i < size; i++) {
                for (int line = 0; line < lines; line++) {
                    output[start + i * inner + line] = bundle[line * size + i];
                }
            }
        }
    }
}
