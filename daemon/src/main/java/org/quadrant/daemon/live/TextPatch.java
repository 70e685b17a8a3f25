package org.quadrant.daemon.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.quadrant.daemon.service.Replies;

/**
 * A text as pieces of another and pieces of its own, in a JSON array: a string stands for itself, and two numbers for a start and a length in the other.
 * It suits Newick, where a new leaf leaves the rest as it was.
 */
final class TextPatch {
    /** Shorter runs cost more to point to than to repeat. */
    private static final int BLOCK = 24;

    private TextPatch() {}

    static String between(String base, String text) {
        Map<String, Integer> blocks = new HashMap<>();
        for (int at = 0; at + BLOCK <= base.length(); at += BLOCK) {
            blocks.putIfAbsent(base.substring(at, at + BLOCK), at);
        }
        ArrayNode patch = Replies.object().arrayNode();
        int done = 0;
        for (int at = 0; at + BLOCK <= text.length(); at = Math.max(at + 1, done)) {
            Integer found = blocks.get(text.substring(at, at + BLOCK));
            if (found != null) {
                int shift = found - at;
                int from = at;
                int to = at + BLOCK;
                while (from > done && from + shift > 0 && text.charAt(from - 1) == base.charAt(from + shift - 1)) {
                    from--;
                }
                while (to < text.length() && to + shift < base.length() && text.charAt(to) == base.charAt(to + shift)) {
                    to++;
                }
                // Half of a surrogate pair would not survive being stored.
                from += Character.isLowSurrogate(text.charAt(from)) ? 1 : 0;
                to -= Character.isHighSurrogate(text.charAt(to - 1)) ? 1 : 0;
                patch.add(text.substring(done, from)).add(from + shift).add(to - from);
                done = to;
            }
        }
        return patch.add(text.substring(done)).toString();
    }

    static String apply(String base, String patch) {
        StringBuilder text = new StringBuilder();
        for (Iterator<JsonNode> pieces = Replies.parse(patch).elements(); pieces.hasNext(); ) {
            JsonNode piece = pieces.next();
            if (piece.isTextual()) {
                text.append(piece.asText());
            } else {
                text.append(base, piece.asInt(), piece.asInt() + pieces.next().asInt());
            }
        }
        return text.toString();
    }
}
