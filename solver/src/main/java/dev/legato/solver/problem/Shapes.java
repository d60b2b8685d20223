package dev.legato.solver.problem;

import dev.legato.solver.internal.support.Tables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The regions, patches, point sources and contacts of a problem, each checked as it is added. Immutable. */
record Shapes(List<BlockRegion> regions, List<Patch> patches, List<PointSource> points, List<Contact> contacts) {
    static final Shapes NONE = new Shapes(List.of(), List.of(), List.of(), List.of());

    Shapes with(BlockRegion region, Box box) {
        require("region", regions.size(), region.name(), region.fault(box), box);
        return new Shapes(longer(regions, region), patches, points, contacts);
    }

    Shapes with(Patch patch, Box box) {
        require("patch", patches.size(), patch.name(), patch.fault(box), box);
        return new Shapes(regions, longer(patches, patch), points, contacts);
    }

    Shapes with(PointSource point, Box box) {
        require("point", points.size(), Optional.empty(), point.fault(box), box);
        return new Shapes(regions, patches, longer(points, point), contacts);
    }

    Shapes with(Contact contact, Box box) {
        require("contact", contacts.size(), Optional.empty(), contact.fault(box), box);
        return new Shapes(regions, patches, points, longer(contacts, contact));
    }

    Shapes withoutPoints() {
        return new Shapes(regions, patches, List.of(), contacts);
    }

    private static <T> List<T> longer(List<T> list, T more) {
        List<T> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(more);
        return Collections.unmodifiableList(longer);
    }

    private void require(String table, int index, Optional<String> name, String fault, Box box) {
        String subject = Tables.subject(table, index);
        if (index >= Problem.MAX_BLOCKS) {
            throw new InvalidProblemException(subject, "is past the limit of " + Problem.MAX_BLOCKS);
        }
        String complaint = name.isPresent() && fault.isEmpty() ? faultOfName(name.get(), box) : fault;
        if (!complaint.isEmpty()) {
            throw new InvalidProblemException(subject, Tables.aside(name.orElse("")) + complaint);
        }
    }

    private String faultOfName(String name, Box box) {
        if (name.isBlank()) {
            return "has a blank name";
        }
        if (name.endsWith("]") && name.matches("(region|patch)\\[\\d+]")) {
            return "has a name of the form that is kept for holes and patches with none";
        }
        for (Face face : box.faces()) {
            if (name.equals(face.toString())) {
                return "has the name of a face; names must be unique";
            }
        }
        for (int i = 0; i < regions.size(); i++) {
            if (name.equals(regions.get(i).name().orElse(null))) {
                return "has the same name as " + Tables.subject("region", i) + "; names must be unique";
            }
        }
        for (int i = 0; i < patches.size(); i++) {
            if (name.equals(patches.get(i).name().orElse(null))) {
                return "has the same name as " + Tables.subject("patch", i) + "; names must be unique";
            }
        }
        return "";
    }

    List<String> regionNames() {
        List<String> names = new ArrayList<>();
        for (BlockRegion region : regions) {
            if (region.hole().isEmpty() && region.name().isPresent()) {
                names.add(region.name().get());
            }
        }
        return List.copyOf(names);
    }

    List<String> fluxNames(Box box) {
        List<String> names = new ArrayList<>();
        for (Face face : box.faces()) {
            names.add(face.toString());
        }
        for (int i = 0; i < patches.size(); i++) {
            names.add(patches.get(i).name().orElse(Tables.subject("patch", i)));
        }
        for (int i = 0; i < regions.size(); i++) {
            if (regions.get(i).hole().isPresent()) {
                names.add(regions.get(i).name().orElse(Tables.subject("region", i)));
            }
        }
        return List.copyOf(names);
    }

    boolean hasSameOperator(Shapes other) {
        boolean same = regions.size() == other.regions.size()
                && patches.size() == other.patches.size()
                && contacts.size() == other.contacts.size();
        for (int i = 0; same && i < regions.size(); i++) {
            same = regions.get(i).hasSameOperator(other.regions.get(i));
        }
        for (int i = 0; same && i < patches.size(); i++) {
            same = patches.get(i).hasSameOperator(other.patches.get(i));
        }
        for (int i = 0; same && i < contacts.size(); i++) {
            same = contacts.get(i).hasSameOperator(other.contacts.get(i));
        }
        return same;
    }
}
