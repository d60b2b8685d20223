package dev.legato.cli;

import java.util.List;

/** What a command reports, for a script or for a person. */
interface Result {
    /** Returns what the user should know, as a list that can be added to. */
    List<String> warnings();

    /** Returns all of it but the warnings. */
    Json toJson();

    /** Returns the summary, given the points as the user typed them. */
    String toSummary(List<String> points);
}
