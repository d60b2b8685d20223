package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The problem files under examples/, each against a closed form. */
class ExamplesTest {
    private static Run solve(String example, String... options) {
        List<String> args = new ArrayList<>(List.of("solve", "../examples/" + example + ".toml", "--json"));
        args.addAll(List.of(options));
        return Run.of(args.toArray(String[]::new)).exiting(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1a", "1b", "2a", "2b", "3a", "3b", "4a", "4b"})
    void thePapersExamplesAreSolvedAtDegree24(String number) {
        double error = solve("paper-" + number, "--degree", "24").number("error");
        assertTrue(error < 1e-9, "error " + error);
    }

    @Test
    void fibresMeetTheDefaultAccuracy() {
        double error = solve("rotated-fibres").number("error");
        assertTrue(error < 2e-8, "error " + error);
    }

    @Test
    void theWallsResistancesAddUp() {
        double flow = 25 / (1.0 / 8 + 0.015 / 0.5 + 0.2 / 0.04 + 0.2 / 0.8 + 1.0 / 25);
        Run run = solve("layered-wall", "--set", "insulation=0.2", "--at", "0", "--fluxes");
        assertEquals(20 - flow / 8, run.value(0), 1e-9);
        assertEquals(flow, run.json().getAsJsonObject("fluxes").get("xmax").getAsDouble(), 1e-9);
    }

    @Test
    void theHeatSinkMatchesItsCosineSeries() {
        double half = 0.03;
        double thickness = 0.005;
        double temperature = 25 + 4e5 * 0.25 * (1.0 / 5000 + thickness / 200);
        for (int n = 1; n < 200_000; n++) {
            double wave = n * Math.PI / half;
            double flux = 2 * 4e5 * Math.sin(wave * 0.0075) / (wave * half);
            double biot = 5000 / (200 * wave);
            double tanh = Math.tanh(wave * thickness);
            temperature += flux / (200 * wave) * (1 + biot * tanh) / (tanh + biot);
        }
        Run run = solve("heat-sink", "--at", "0,0", "--fluxes");
        JsonObject fluxes = run.json().getAsJsonObject("fluxes");
        assertEquals(temperature, run.value(0), 1e-6 * temperature);
        assertEquals(4e5 * 0.015, fluxes.get("ymax").getAsDouble(), 1e-5);
    }

    @Test
    void theCellMatchesItsFirstOrderPerturbation() {
        double a = 1e-4;
        // The second-order term is a multiple of sin(4πx), which vanishes at this point.
        Run run = solve("periodic-cell", "--set", "a=" + a, "--at", "0,0.25");
        assertEquals(a / (4 * Math.PI), run.value(0), 1e-7 * a);
        assertEquals(0, solve("periodic-cell").number("integral"), 1e-13);
    }

    @Test
    void theFinsCarryWhatFinTheorySays() {
        JsonObject answer = solve("finned-heat-sink", "--accuracy", "1e-3", "--fluxes", "--at", "0.01,0.006")
                .json();
        JsonObject fluxes = answer.getAsJsonObject("fluxes");
        assertEquals(500, fluxes.get("air").getAsDouble() + fluxes.get("ymax").getAsDouble(), 1e-6);
        double m = Math.sqrt(2 * 60 / (200 * 0.002));
        double conductance = 4 * 200 * 0.002 * m * Math.tanh(m * (0.02 + 0.001)) + 60 * 0.032;
        assertEquals(
                25 + 500 / conductance, answer.getAsJsonArray("values").get(0).getAsDouble(), 0.5);
    }

    @Test
    @Tag("slow")
    void theBridgeLosesMoreThanItsWallAloneAndAllComesFromTheRooms() {
        JsonObject fluxes =
                solve("thermal-bridge", "--accuracy", "1e-3", "--fluxes").json().getAsJsonObject("fluxes");
        double wall = 25 * 1.8 / (1 / 7.7 + 0.2 / 0.7 + 0.12 / 0.035 + 1.0 / 25);
        double lost = fluxes.get("outside").getAsDouble();
        assertTrue(lost > 2 * wall && lost < wall + 25 * 0.2 * 2.1 / 0.12, "lost " + lost);
        assertEquals(-lost, fluxes.get("rooms").getAsDouble(), 1e-6);
    }

    @Test
    void theRiverMakesUpForWhatTheWellsTake() {
        JsonObject answer = solve("wells", "--accuracy", "1e-3", "--fluxes").json();
        assertEquals(-0.2 * 900, answer.getAsJsonObject("fluxes").get("xmin").getAsDouble(), 1e-6);
        assertTrue(answer.get("min").isJsonNull() && answer.get("max").isJsonNull());
    }

    /** The zeros of J₀, J₁ and J₂ are from Abramowitz and Stegun's table 9.5. */
    @Test
    void theDrumHasBesselsZeros() {
        double[] squares = Run.of("modes", "../examples/drum.toml", "--json", "--count", "4")
                .exiting(0)
                .numbers("eigenvalues");
        assertArrayEquals(
                new double[] {2.4048255577, 3.8317059702, 3.8317059702, 5.1356223018},
                Arrays.stream(squares).map(Math::sqrt).toArray(),
                1e-7);
    }

    @Test
    void theBrakeDiscEndsWithAllTheHeatOfTheStop() {
        Run run = Run.of("evolve", "../examples/brake-disc.toml", "--json", "--times", "60", "--at", "0")
                .exiting(0);
        assertEquals(20 + 1.5e6 * 4 / 2 / (7200 * 460 * 0.012), run.value(0, 0), 1e-6);
    }

    @Test
    void allTheHeatOfTheChipAndOfTheCylinderLeaves() {
        assertEquals(
                1000,
                solve("chip-on-board", "--fluxes")
                        .json()
                        .getAsJsonObject("fluxes")
                        .get("ymin")
                        .getAsDouble(),
                1e-5);
        JsonObject fluxes = solve("heated-cylinder", "--fluxes").json().getAsJsonObject("fluxes");
        assertEquals(
                1e6 * Math.PI * 0.02 * 0.02 * 0.05,
                fluxes.asMap().values().stream()
                        .mapToDouble(flow -> flow.getAsDouble())
                        .sum(),
                1e-5);
    }
}
