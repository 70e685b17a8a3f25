package org.quadrant.daemon.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextPatchTest {
    @Test
    void givesBackAnyEditedTextAndStaysShortForAFewEdits() {
        SplittableRandom random = new SplittableRandom(1);
        // The last two share their first half.
        int[] letters = "(),ab\"\uD83E\uDDEC\uD83E\uDDEB".codePoints().toArray();
        for (int trial = 0; trial < 300; trial++) {
            List<Integer> text = new ArrayList<>(random.ints(random.nextInt(2000), 0, letters.length)
                    .mapToObj(i -> letters[i])
                    .toList());
            String base = joined(text);
            for (int edit = 0; edit < 3; edit++) {
                text.add(random.nextInt(text.size() + 1), letters[random.nextInt(letters.length)]);
            }
            String stored = new String(TextPatch.between(base, joined(text)).getBytes(UTF_8), UTF_8);
            assertThat(TextPatch.apply(base, stored)).isEqualTo(joined(text));
            assertThat(stored).hasSizeLessThan(250);
        }
    }

    private static String joined(List<Integer> text) {
        return text.stream().map(Character::toString).collect(Collectors.joining());
    }
}
