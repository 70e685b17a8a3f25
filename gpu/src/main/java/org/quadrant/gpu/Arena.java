package org.quadrant.gpu;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jocl.cl_command_queue;
import org.quadrant.engine.weight.Block;

/**
 * The gene data that stays on the device, in one buffer so that any scopes can share a launch. When it is full it starts
 * again, larger if it may.
 */
final class Arena {
    private static final long FIRST_BYTES = 1 << 23;

    final Buffer buffer;

    private final long mostBytes;
    /** The offset of each resident piece, by its block and first node. A block that the host drops is forgotten. */
    private final Map<Block, Map<Integer, Integer>> resident = new WeakHashMap<>();

    private final List<Piece> unsent = new ArrayList<>();
    private int sent;
    private int used;

    Arena(Buffer buffer, long mostBytes) {
        this.buffer = buffer;
        this.mostBytes = mostBytes;
    }

    /** Returns the piece's offset in words, or -1 if there is no room and {@code mayEvict} forbids making any. */
    int place(Piece piece, boolean mayEvict) {
        Integer known = resident.getOrDefault(piece.block(), Map.of()).get(piece.from());
        if (known != null) {
            return known;
        }
        long needed = Integer.BYTES * (used + piece.mostWords());
        if (needed > buffer.capacity()) {
            if (!mayEvict) {
                return -1;
            }
            buffer.reserve(Math.min(mostBytes, Math.max(FIRST_BYTES, needed)));
            resident.clear();
            sent = 0;
            used = 0;
        }
        int offset = used;
        used += (int) piece.mostWords();
        resident.computeIfAbsent(piece.block(), block -> new HashMap<>()).put(piece.from(), offset);
        unsent.add(piece);
        return offset;
    }

    /** Starts one transfer of the pieces placed since the last. */
    void send(cl_command_queue queue) {
        if (unsent.isEmpty()) {
            return;
        }
        long bytes = (long) Integer.BYTES * (used - sent);
        IntBuffer words = buffer.stage(bytes).asIntBuffer();
        for (Piece piece : unsent) {
            int end = words.position() + (int) piece.mostWords();
            piece.encode(words);
            words.position(end);
        }
        buffer.send(queue, (long) Integer.BYTES * sent, bytes);
        unsent.clear();
        sent = used;
    }
}
