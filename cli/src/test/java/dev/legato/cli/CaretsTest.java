package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set k=10^3           | --set k=103            | --set k=10^3
            --set k=10^^3          | --set k=103            | --set k=10^3
            --set "k=10^3"         | --set k=10^3           | --set k=10^3
            --at 2^-1,2^(1/2)      | --at 2-1,2(1/2)        | --at 2^-1,2^(1/2)
            --at 22 --at 2^2       | --at 22 --at 22        | --at 22 --at 2^2
            --at "2^2" --at 22     | --at 2^2 --at 22       | --at 2^2 --at 22
            R^^^&D.toml --at 2^2   | R&D.toml --at 22       | R&D.toml --at 2^2
            another line           | --set k=103            | --set k=103
            """)
    void putsBackWhatCmdDropped(String typed, String received, String meant) {
        String line = "cmd.exe /c \"\"C:\\My Tools\\legato.bat\" solve " + typed + "\"";
        String[] restored = Carets.restore(("solve " + received).split(" ", -1), line);
        assertEquals("solve " + meant, String.join(" ", restored));
    }
}
