package org.quadrant.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    @TempDir
    Path folder;

    @Test
    void aDamagedRecordGoesWithAllAfterIt() throws IOException {
        Path file = folder.resolve("steps");
        try (Checkpoint first = Checkpoint.open(file, 7, Monitor.SILENT)) {
            IntStream.range(0, 3).forEach(key -> first.write(key, new int[] {key, -5}));
        }
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 30] ^= 1;
        Files.write(file, bytes);
        try (Checkpoint second = Checkpoint.open(file, 7, Monitor.SILENT)) {
            assertThat(second.steps()).isEqualTo(1);
            assertThat(second.step(0, () -> new int[0])).containsExactly(0, -5);
            assertThat(second.step(1, () -> new int[] {9})).containsExactly(9);
        }
    }

    @Test
    void anotherRunsFileOrAnyOtherIsRefusedAndLeftAsItIs() throws IOException {
        Path file = folder.resolve("steps");
        try (Checkpoint open = Checkpoint.open(file, 7, Monitor.SILENT)) {
            open.write(1, new int[] {1});
            assertThatThrownBy(() -> Checkpoint.open(file, 7, Monitor.SILENT))
                    .hasMessageContaining("another run is using");
        }
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Checkpoint.open(file, 8, Monitor.SILENT)).hasMessageContaining("is of other genes");
        assertThat(file).hasBinaryContent(before);

        Path tree = Files.writeString(folder.resolve("tree"), "(A,B);");
        assertThatThrownBy(() -> Checkpoint.open(tree, 7, Monitor.SILENT)).hasMessageContaining("is not a checkpoint");
        assertThat(tree).hasContent("(A,B);");
    }
}
