package dev.legato.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the README and the pages under docs/ true to the code. */
class ManualTest {
    private static final Pattern SNIPPET = Pattern.compile("(?s)```java\\R(.*?)```");
    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")([\\w./-]*)(?:#([^)]*))?[)\"]");

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(Sources.under(Sources.ROOT.resolve("docs"), ".md"));
        for (String page : List.of("README.md", "examples/README.md")) {
            if (Files.exists(Sources.ROOT.resolve(page))) {
                pages.add(Sources.ROOT.resolve(page));
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachJavaSnippetComesFromCodeThatTheBuildRuns(Path page) throws IOException {
        StringBuilder code = new StringBuilder();
        for (Path folder : List.of(Sources.EXAMPLES, Sources.ROOT.resolve("spark/src/test"))) {
            for (Path source : Files.exists(folder) ? Sources.under(folder, ".java") : List.<Path>of()) {
                code.append(squeeze(Files.readString(source)));
            }
        }
        List<String> strays = SNIPPET.matcher(Files.readString(page))
                .results()
                .map(snippet -> snippet.group(1))
                .filter(snippet -> code.indexOf(squeeze(snippet)) < 0)
                .toList();
        assertEquals(List.of(), strays, "snippets of " + page + " that no example has");
    }

    /** Drops imports and white space, so that a page may lay a snippet out in its own way. */
    private static String squeeze(String code) {
        return code.lines()
                .filter(line -> !line.startsWith("import "))
                .collect(Collectors.joining())
                .replaceAll("\\s", "");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", ""));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            if (!Files.exists(target)
                    || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                broken.add(link.group());
            }
        }
        assertEquals(List.of(), broken, "broken links of " + page);
    }

    /** Returns the anchors that GitHub gives the headings of a page. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readString(page)
                .replaceAll("(?s)```.*?```", "")
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
