package org.quadrant.engine.distance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.run.Draws;
import org.quadrant.engine.run.Workers;

class JoinedMatrixTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 256, 700})
    void readsAsIfEveryColumnWereWrittenAtOnce(int size) {
        SplittableRandom random = new SplittableRandom(size);
        float[][] plain = new float[size][size];
        try (Workers workers = new Workers(3)) {
            JoinedMatrix matrix = new JoinedMatrix(new float[size][size], workers);
            for (int step = 0; step < size; step++) {
                int x = random.nextInt(1 + random.nextInt(size));
                float[] row = matrix.row(x);
                for (int y = 0; y < size; y++) {
                    row[y] = random.nextFloat();
                    plain[x][y] = row[y];
                    plain[y][x] = row[y];
                }
                matrix.rewritten(x, Draws.identity(size), size);
                int read = random.nextInt(size);
                assertThat(matrix.row(read)).isEqualTo(plain[read]);
            }
        }
    }
}
