package dev.legato.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Runs small jobs and loads all of Legato, so that the launcher learns which classes to put in its archive. */
final class Rehearsal {
    private static final String SQUARE = """
            domain = [[0, 1], [-1.0, "pi"]]
            beta = "k * (2 + x*y)^2"
            alpha = "cos(x + y)"
            exact = "exp(x) * sin(y)"
            [parameters]
            k = 1.5
            [boundary]
            xmin = "neumann"
            xmax = { robin = { h = 2 } }
            """;
    private static final String CUBE = """
            domain = [[-1, 1], [-1, 1], [-1, 1]]
            beta = "(x*x + y*y + z*z + 1)^4"
            alpha = "cos(x + y + z)"
            f = 1
            [solver]
            degree = 32
            """;
    private static final String ROD = """
            domain = [[0, 1]]
            f = "if(t < 1, t, 0)"
            """;

    private static final String MATRIX = """
            %%MatrixMarket matrix coordinate real symmetric
            2 2 3
            1 1 2
            2 1 -1
            2 2 2
            """;

    private static final Pattern OWN_CLASS = Pattern.compile("(dev/legato/.*)\\.class");

    private Rehearsal() {}

    /** Takes a folder to work in. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Main.trimParser();
        HeadStart headStart = new HeadStart();
        headStart.start();
        headStart.await();
        run(Path.of(args[0]));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            loadOwnClasses(Path.of(entry));
        }
    }

    /** One class that the archive lacks makes Java open the jars, which takes as long as a small solve. */
    private static void loadOwnClasses(Path jar) throws IOException, ClassNotFoundException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Matcher name = OWN_CLASS.matcher(entry.getName());
                if (name.matches()) {
                    Class.forName(name.group(1).replace('/', '.'), false, Rehearsal.class.getClassLoader());
                }
            }
        }
    }

    /** Returns the exit codes of the jobs. */
    static List<Integer> run(Path folder) throws IOException {
        String square = Files.writeString(folder.resolve("square.toml"), SQUARE).toString();
        String cube = Files.writeString(folder.resolve("cube.toml"), CUBE).toString();
        String rod = Files.writeString(folder.resolve("rod.toml"), ROD).toString();
        String matrix = Files.writeString(folder.resolve("matrix.mtx"), MATRIX).toString();
        String cases =
                Files.writeString(folder.resolve("cases.csv"), "k\n1\n2.5\n").toString();
        String results = folder.resolve("results.csv").toString();
        String[][] jobs = {
            {"solve", square, "--at", "0.5,0", "--set", "k=2"},
            {"solve", cube, "--json", "--threads", "2"},
            {"solve", square, "--at", "0.5,0", "--degree", "32", "--json"},
            {"sweep", square, "--cases", cases, "--output", results, "--at", "0.5,0", "--degree", "16"},
            {"modes", square, "--count", "2", "--accuracy", "1e-4"},
            {"evolve", rod, "--times", "0.5,2", "--at", "0.5", "--json"},
            {"sparse", matrix},
            {"--help"}
        };
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        List<Integer> exitCodes = new ArrayList<>();
        for (String[] job : jobs) {
            exitCodes.add(Main.run(nowhere, nowhere, job));
        }
        return exitCodes;
    }
}
