package org.quadrant.daemon.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Input;
import org.quadrant.api.Snapshot;
import org.quadrant.api.Version;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;
import org.quadrant.daemon.store.Database;

/** The live phylogenies on disk: each version's facts, tree and record. */
public final class PhylogenyStore {
    private static final String VERSIONS =
            "SELECT v.number, v.arrivals, v.digest, v.facts, v.tree, coalesce(v.base, v.number), b.tree, v.number < p.oldest"
                    + " FROM phylogenies p JOIN versions v ON v.phylogeny = p.name"
                    + " LEFT JOIN versions b ON b.phylogeny = p.name AND b.number = v.base WHERE p.name = ? ";

    /** What a gene of format 1 takes, at most, while it is read. */
    private static final int HEAP_PER_CHARACTER = 3;

    private final Database database;
    private final RecordStore records;

    /**
     * A stored version. One that has expired may have only its number and its digest.
     *
     * @param text its tree, or a patch on that of the version {@code base}
     * @param baseTree absent if the version is its own base
     */
    record Entry(
            long number,
            long arrivals,
            String digest,
            String facts,
            String text,
            long base,
            @Nullable String baseTree,
            boolean expired) {
        String tree() {
            return baseTree == null ? text : TextPatch.apply(baseTree, text);
        }

        ObjectNode json() {
            return ((ObjectNode) Replies.parse(facts)).put("tree", tree());
        }
    }

    /** What tells a retried request from a new one. */
    record RequestIdentity(@Nullable String key, String digest) {}

    public PhylogenyStore(Database database) {
        this.database = database;
        records = new RecordStore(database);
    }

    /** Stores the first version, and makes the phylogeny, whole or not at all. */
    Entry create(String name, QueryParameters options, Version version, RequestIdentity identity, ObjectNode facts) {
        return database.atomically(() -> {
            database.update("INSERT INTO phylogenies (name, options) VALUES (?, ?)", name, options.json());
            return insert(name, null, version, identity, facts);
        });
    }

    /** Stores a later version whole or not at all. */
    Entry add(String name, Version before, Version version, RequestIdentity identity, ObjectNode facts) {
        return database.atomically(() -> insert(name, before, version, identity, facts));
    }

    Optional<QueryParameters> options(String name) {
        return database.first(
                "SELECT options FROM phylogenies WHERE name = ?", row -> QueryParameters.parse(row.getString(1)), name);
    }

    /** Estimates the heap that the latest version takes. */
    Optional<Long> heapBytes(String name) {
        return database.first(
                "SELECT coalesce(heap, (SELECT ? * sum(length(tree)) FROM genes WHERE phylogeny = p.name)) FROM phylogenies p WHERE name = ?",
                row -> row.getLong(1),
                HEAP_PER_CHARACTER,
                name);
    }

    /** Returns the records that lead to a version, or nothing if it is of format 1. */
    Optional<Input> records(String name, long number) {
        return records.upTo(name, number);
    }

    /** Returns the latest version of a phylogeny of format 1. No version may be saved meanwhile. */
    Snapshot snapshot(String name, Collection<String> backbone) {
        Entry latest = latest(name).orElseThrow();
        Map<String, String> individuals = new HashMap<>(pairs("SELECT label, species FROM individuals", name));
        // The empty name is no species, and says that the backbone is known even if there was none.
        individuals.put("", "");
        backbone.forEach(species -> individuals.putIfAbsent(species, species));
        return new Snapshot(
                latest.number,
                latest.arrivals,
                latest.tree(),
                pairs("SELECT name, tree FROM genes", name),
                individuals);
    }

    Optional<Entry> latest(String name) {
        return database.first(VERSIONS + "ORDER BY v.number DESC LIMIT 1", PhylogenyStore::entry, name);
    }

    /** The first version is always there, even once it has expired. */
    Optional<Entry> first(String name) {
        return database.first(VERSIONS + "AND v.number = 1", PhylogenyStore::entry, name);
    }

    /** Refuses a number that is not that of a version now. */
    Entry version(String name, long number) {
        return database.first(
                        VERSIONS + "AND v.number = ? AND v.number >= p.oldest", PhylogenyStore::entry, name, number)
                .orElseThrow(() -> {
                    long latest = latest(name).orElseThrow(Phylogenies::absent).number;
                    String range = " They run from " + oldest(name) + " to " + latest + ".";
                    return number >= 1 && number < latest
                            ? new Problem(Problem.GONE, "this version has expired." + range)
                            : new Problem(Problem.NOT_FOUND, "there is no such version." + range);
                });
    }

    Optional<Entry> withKey(String name, @Nullable String key) {
        return database.first(VERSIONS + "AND v.key = ?", PhylogenyStore::entry, name, key);
    }

    /** Returns the versions after a number, oldest first. */
    List<Entry> after(String name, long number, int limit) {
        return database.query(
                VERSIONS + "AND v.number > max(?, p.oldest - 1) ORDER BY v.number LIMIT ?",
                PhylogenyStore::entry,
                name,
                number,
                limit);
    }

    List<String> names(String after, int limit) {
        return database.query(
                "SELECT name FROM phylogenies WHERE name > ? ORDER BY name LIMIT ?",
                row -> row.getString(1),
                after,
                limit);
    }

    boolean delete(String name) {
        return database.update("DELETE FROM phylogenies WHERE name = ?", name) > 0;
    }

    /** Expires the versions made before a time, but never the latest. A key stays, so that a late retry is not applied again. */
    void expire(String name, Instant before) {
        long oldest = oldest(name);
        long kept = database.first(
                        "SELECT coalesce((SELECT number FROM versions WHERE phylogeny = ?1 AND number >= ?2 AND json_extract(facts, '$.created') >= ?3"
                                + " ORDER BY number LIMIT 1), (SELECT max(number) FROM versions WHERE phylogeny = ?1))",
                        row -> row.getLong(1),
                        name,
                        oldest,
                        before.toString())
                .orElseThrow();
        if (kept > oldest) {
            String unneeded = " WHERE phylogeny = ? AND number >= max(2, ?) AND number < ? AND number <> ?";
            Object[] values = {name, version(name, oldest).base, kept, version(name, kept).base};
            database.atomically(() -> {
                database.update("DELETE FROM versions" + unneeded + " AND key IS NULL", values);
                database.update("UPDATE versions SET facts = '', tree = '', base = NULL" + unneeded, values);
                records.removeBefore(name, kept);
                return database.update("UPDATE phylogenies SET oldest = ? WHERE name = ?", kept, name);
            });
        }
    }

    private long oldest(String name) {
        return database.first("SELECT oldest FROM phylogenies WHERE name = ?", row -> row.getLong(1), name)
                .orElse(1L);
    }

    /** Patches on one tree grow with each version. Once they add up to about a tree, the next is stored whole. */
    private Entry insert(
            String name, @Nullable Version before, Version version, RequestIdentity identity, ObjectNode facts) {
        String tree = version.tree().newick();
        long number = version.number();
        String text = tree;
        Long base = null;
        if (before != null) {
            Entry last = latest(name).orElseThrow();
            String patch = TextPatch.between(Objects.requireNonNullElse(last.baseTree, last.text), tree);
            if ((number - last.base + 1) * patch.length() < 2L * tree.length()) {
                text = patch;
                base = last.base;
            }
        }
        database.update(
                "INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                name,
                number,
                version.arrivals(),
                identity.key,
                identity.digest,
                facts.toString(),
                text,
                base);
        database.update("UPDATE phylogenies SET heap = ? WHERE name = ?", version.heapBytes(), name);
        records.add(name, before, version);
        return new Entry(number, version.arrivals(), identity.digest, facts.toString(), tree, number, null, false);
    }

    private Map<String, String> pairs(String select, String name) {
        return database
                .query(select + " WHERE phylogeny = ?", row -> Map.entry(row.getString(1), row.getString(2)), name)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getLong(1),
                row.getLong(2),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                row.getLong(6),
                row.getString(7),
                row.getBoolean(8));
    }
}
