package org.quadrant.engine.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers leaf labels straight from their bytes. Thread-safe; the numbers depend on timing and carry no meaning. */
public final class LabelTable {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    // Read without the lock: entries are immutable, and a miss is checked again under it.
    private volatile @Nullable Entry[] table = new Entry[256];
    private int entries;
    private volatile int blank = -1;
    private volatile int size;

    private record Entry(byte[] bytes, int hash, int number) {}

    /** Returns the number that these bytes were inserted with, or -1. */
    int number(byte[] bytes, int from, int to) {
        return find(bytes, from, to, hash(bytes, from, to));
    }

    synchronized int number(String name) {
        Integer known = numbers.putIfAbsent(name, names.size());
        if (known != null) {
            return known;
        }
        blank = name.isEmpty() ? names.size() : blank;
        names.add(name);
        size = names.size();
        return names.size() - 1;
    }

    int size() {
        return size;
    }

    boolean isBlank(int number) {
        return number == blank;
    }

    synchronized String name(int number) {
        return names.get(number);
    }

    /** Returns the labels by number. */
    public synchronized List<String> names() {
        return List.copyOf(names);
    }

    private int find(byte[] bytes, int from, int to, int hash) {
        @Nullable Entry[] slots = table;
        for (int i = hash; ; i++) {
            Entry entry = slots[i & (slots.length - 1)];
            if (entry == null) {
                return -1;
            }
            if (entry.hash == hash && Arrays.equals(entry.bytes, 0, entry.bytes.length, bytes, from, to)) {
                return entry.number;
            }
        }
    }

    private static int hash(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i]) * 0x9E3779B1;
        }
        return hash ^ hash >>> 15;
    }

    /** Remembers one spelling of a label, and returns the label's number. */
    synchronized int insert(byte[] bytes, int from, int to, int number) {
        int hash = hash(bytes, from, to);
        if (find(bytes, from, to, hash) >= 0) {
            return number;
        }
        if (++entries * 4 > table.length) {
            @Nullable Entry[] larger = new Entry[table.length * 2];
            for (Entry entry : table) {
                if (entry != null) {
                    place(larger, entry);
                }
            }
            table = larger;
        }
        place(table, new Entry(Arrays.copyOfRange(bytes, from, to), hash, number));
        return number;
    }

    private static void place(@Nullable Entry[] slots, Entry entry) {
        int i = entry.hash;
        while (slots[i & (slots.length - 1)] != null) {
            i++;
        }
        slots[i & (slots.length - 1)] = entry;
    }
}
