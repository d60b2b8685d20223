package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code legato solve} says of the mesh that it chose, of singular places and of the extremes. */
class AutomaticMeshCommandTest {
    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("part.toml"), text).toString();
    }

    @Test
    void meshAndExtremesAreInTheJson() throws IOException {
        String wall = file("domain = [[0, 1]]\nf = \"if(x < 1/3, 1, 0)\"");
        JsonObject json = Run.of("solve", wall, "--json").exiting(0).json();
        JsonObject axis = json.getAsJsonArray("mesh").get(0).getAsJsonObject();
        assertEquals(1.0 / 3, axis.getAsJsonArray("breaks").get(1).getAsDouble(), 1e-15);
        assertEquals(2, axis.getAsJsonArray("degrees").size());
        // Five sixths of the heat leave by the nearer end, so u = 5x/18 − x²/2 there.
        assertEquals(25.0 / 648, json.get("max").getAsDouble(), 1e-14);
        assertEquals(5.0 / 18, json.getAsJsonArray("max_at").get(0).getAsDouble(), 1e-7);
        assertEquals(0, json.get("min").getAsDouble(), 1e-14);
        assertTrue(json.getAsJsonArray("singular").isEmpty());
        assertEquals(json.get("estimated_error"), json.get("estimated_error_elsewhere"));
    }

    @Test
    @Tag("slow")
    void givenMeshAdvisesTheBreakThatItLacks() throws IOException {
        String wall = file("domain = [[0, 1]]\nbeta = \"if(x < 0.37, 1, 10)\"\nf = 1");
        Run run = Run.of("solve", wall, "--mesh", "given", "--json").exiting(3);
        assertEquals(
                2,
                run.json()
                        .getAsJsonArray("mesh")
                        .get(0)
                        .getAsJsonObject()
                        .getAsJsonArray("breaks")
                        .size());
        assertTrue(run.err().contains("near x = 0.37, so add a break"), run.err());
        assertTrue(Run.of("solve", wall, "--mesh", "fine").exiting(2).err().contains("--mesh is"));
    }

    @Test
    void singularCornersAreListedAndTheExitCodeIsZero() throws IOException {
        String plate = file("domain = [[0, 1], [0, 2]]\n[boundary]\nxmax = \"neumann\"\nymax = 20");
        Run run = Run.of("solve", plate, "--json").exiting(0);
        assertFalse(run.json().get("resolved").getAsBoolean());
        assertTrue(run.number("estimated_error_elsewhere") <= 1e-8);
        JsonArray singular = run.json().getAsJsonArray("singular");
        assertEquals(1, singular.size());
        JsonArray box = singular.get(0).getAsJsonObject().getAsJsonArray("box");
        assertEquals(0, box.get(0).getAsJsonArray().get(1).getAsDouble(), 0.01);
        assertEquals(2, box.get(1).getAsJsonArray().get(0).getAsDouble(), 0.02);
        assertTrue(run.json().get("warnings").toString().contains("singular at x = 0, y = 2"));
        assertTrue(Run.of("solve", plate).exiting(0).out().contains("but for 1 singular place"));
    }
}
