package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.RandomTrees;

class LiveRecordsTest {
    private final String genes = RandomTrees.newick(RandomTrees.forest(8, 3, 1));
    private final LivePhylogeny live =
            Library.QUADRANT.live(Library.genes(genes), null, Library.OPTIONS).await();

    @Test
    void theRecordOfALeafDoesNotGrowWithTheTreeOrTheGene() throws IOException {
        List<Integer> sizes = new ArrayList<>();
        for (int species : new int[] {50, 2000}) {
            String ladder = IntStream.range(1, species)
                    .mapToObj(i -> ",s" + i + ")n" + i)
                    .collect(Collectors.joining("", "(".repeat(species - 1) + "s0", ";"));
            LivePhylogeny own = Library.QUADRANT
                    .live(Library.genes("one " + ladder), Library.tree(ladder), Library.OPTIONS)
                    .await();
            Version first = own.current();
            sizes.add(since(
                            first,
                            own.submit(Arrival.empty().withLeaves(Input.ofText("leaves", "one\tQ\ts20")))
                                    .await())
                    .length);
        }
        assertThat(sizes).allMatch(size -> size < 150);
    }

    @Test
    void anyDamageOrCutIsRefused() throws IOException {
        byte[] whole = whole(live.current());
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 4;
            byte[] cut = Arrays.copyOf(whole, at);
            assertThatThrownBy(() -> restore(Library.OPTIONS, damaged)).isInstanceOf(QuadrantException.class);
            assertThatThrownBy(() -> restore(Library.OPTIONS, cut)).isInstanceOf(QuadrantException.class);
        }
    }

    @Test
    void aRecordMustFollowItsOwnVersionAndTheOptionsMustBeForItsMethod() throws IOException {
        Version first = live.current();
        Version second = live.submit(Library.arrival(genes)).await();
        byte[] third = since(second, live.reoptimise().await());

        assertThatThrownBy(() -> restore(Library.OPTIONS, whole(first), third))
                .hasMessageContaining("since version 2, but it follows version 1");
        assertThat(restore(Library.OPTIONS, whole(first), whole(second), third).number())
                .isEqualTo(3);
        assertThatThrownBy(() -> restore(Library.OPTIONS.withParalogs(true), whole(first)))
                .hasMessageContaining("holds plain gene trees, and the options ask for gene families");
    }

    private static Version restore(Options options, byte[]... records) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(records).forEach(all::writeBytes);
        return Library.QUADRANT
                .restore(Input.of("records", new ByteArrayInputStream(all.toByteArray())), options)
                .await()
                .current();
    }

    private static byte[] whole(Version version) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        version.write(out);
        return out.toByteArray();
    }

    private static byte[] since(Version earlier, Version version) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        version.writeSince(earlier, out);
        return out.toByteArray();
    }
}
