package dev.legato.formats.pictures;

import java.awt.AWTError;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** Starts Java's fonts, to learn whether a picture can be drawn. It links only where {@code java.desktop} is. */
final class Fonts {
    private static final String HOME = "user.home";

    private Fonts() {}

    /** Draws a letter and throws it away. */
    static synchronized void tryOut(Path file) throws IOException {
        // Java lists its fonts once, in a file under the home. For a user who has none it calls that "?", and would
        // make a folder of this name in the working directory. Under a device it can make nothing, and does without.
        String home = System.getProperty(HOME);
        boolean homeless = home != null && !new File(home).isAbsolute();
        if (homeless) {
            System.setProperty(HOME, "/dev/null");
        }
        try {
            new Canvas(1, 1).text("u", 0, 0, Canvas.LEFT);
        } catch (AWTError noDisplay) {
            throw new IOException("cannot draw " + file + ": start Java with -Djava.awt.headless=true", noDisplay);
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            // Each release of the JDK has its own way of failing here.
            throw new IOException(
                    "cannot draw " + file + ": this Java finds no fonts, or lacks its graphics libraries; install"
                            + " fontconfig, a font such as DejaVu Sans, and a full JDK (not a -headless package)",
                    noFonts);
        } finally {
            if (homeless) {
                System.setProperty(HOME, home);
            }
        }
    }
}
