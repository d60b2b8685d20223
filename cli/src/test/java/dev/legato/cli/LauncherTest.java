package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The launcher names classes in its options, which the compiler cannot check. */
class LauncherTest {
    @Test
    void aSweepHasAllVectorCodeCompiledEarly() throws IOException {
        String script = "source src/main/dist/libexec/launch.bash; favour_many_cases; echo \"${options[@]}\"";
        Process bash = new ProcessBuilder("bash", "-c", script).start();
        String options = new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        List<String> kernels = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.legato").stream()
                        .filter(LauncherTest::storesVectors)
                        .map(JavaClass::getName)
                        .toList();
        assertFalse(kernels.isEmpty());
        assertEquals(
                List.of(),
                kernels.stream()
                        .filter(name -> !options.contains("Scaling," + name + "::*"))
                        .toList());
    }

    private static boolean storesVectors(JavaClass type) {
        return type.getMethodCallsFromSelf().stream()
                .anyMatch(call -> call.getName().equals("intoArray"));
    }
}
