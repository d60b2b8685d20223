package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one run of the command returned and printed. */
record Run(int exit, String out, String err) {
    static Run of(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Run(exit, out.toString(), err.toString());
    }

    Run exiting(int expected) {
        assertEquals(expected, exit, err);
        return this;
    }

    /** Reads standard output, which must be one strictly valid object and nothing else. */
    JsonObject json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonObject.class);
    }

    double number(String key) {
        return json().get(key).getAsDouble();
    }

    /** Returns u at one of the points of {@code --at}. */
    double value(int point) {
        return json().getAsJsonArray("values").get(point).getAsDouble();
    }

    /** Returns the same in one frame or mode. */
    double value(int frame, int point) {
        return json().getAsJsonArray("values")
                .get(frame)
                .getAsJsonArray()
                .get(point)
                .getAsDouble();
    }

    double[] numbers(String key) {
        return json().getAsJsonArray(key).asList().stream()
                .mapToDouble(item -> item.getAsDouble())
                .toArray();
    }
}
