package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the line of a problem file that a complaint of the solver is about. */
final class Places {
    private final String file;
    private final Map<String, Entry> bySubject = new HashMap<>();

    Places(String file, Map<String, Entry> top) {
        this.file = file;
        bySubject.putAll(top);
        for (Entry section : top.values()) {
            if (section.isTable()) {
                section.members().forEach((name, member) -> {
                    bySubject.put(section.key().equals("solver") ? name : member.key(), member);
                });
            }
        }
        for (String kind : Keys.SHAPES) {
            for (Entry table : Keys.tables(top, kind)) {
                bySubject.put(table.key(), table);
                table.members().values().forEach(member -> bySubject.put(member.key(), member));
            }
        }
        Entry boundary = top.get("boundary");
        Map<String, Entry> conditions = boundary != null && boundary.isTable() ? boundary.members() : Map.of();
        for (Face face : Face.values()) {
            Entry condition = Keys.covering(face, conditions);
            if (condition != null) {
                bySubject.put("boundary." + face, condition);
            }
        }
    }

    FormatException locate(InvalidProblemException fault) {
        String subject = fault.subject();
        // A word may follow the key, as the h of a Robin condition does.
        String key = subject.split(" ", 2)[0];
        Entry entry = nearest(key);
        String complaint = fault.complaint();
        Entry exact = bySubject.get("exact");
        if (entry == null
                && exact != null
                && (key.equals("f") || key.equals("initial") || key.endsWith("].f") || key.startsWith("boundary."))) {
            entry = exact;
            subject += ", which is derived from exact,";
            complaint += "; a break through a singular point of exact keeps the nodes off it";
        }
        if (entry == null && key.contains("].")) {
            entry = bySubject.get(key.substring(0, key.indexOf('.')));
        }
        String place = entry == null ? file : file + ":" + entry.line();
        return new FormatException(place, subject + " " + complaint, fault);
    }

    /** Returns the entry of a key, or of the member of a table that the key is a part of. */
    private @Nullable Entry nearest(String subject) {
        Entry entry = bySubject.get(subject);
        for (String key = subject; entry == null && key.lastIndexOf('.') > key.indexOf('.'); ) {
            key = key.substring(0, key.lastIndexOf('.'));
            entry = bySubject.get(key);
        }
        return entry;
    }
}
