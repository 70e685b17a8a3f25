package org.quadrant.actors.cluster;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.region.Answer;
import org.quadrant.engine.region.Cuts;
import org.quadrant.engine.region.HeldGenes;
import org.quadrant.engine.region.Question;
import org.quadrant.engine.space.Scope;
import org.quadrant.engine.space.SpeciesOrder;
import org.quadrant.engine.weight.WeightRequest;

/** The {@link Frames} of a job whose genes are shared out. */
final class Questions {
    private static final int NEIGHBOURS = 1;
    private static final int CUT = 2;
    private static final int SHAPES = 3;
    private static final int WEIGHTS = 4;
    private static final int COUNTS = 5;
    private static final int DONE = 6;

    /** Below so many species, a leaf and up to 255 two-child nodes after it travel as one int. */
    private static final int LEAF_BITS = 23;

    private static final int LEAF_MASK = (1 << LEAF_BITS) - 1;

    private Questions() {}

    static IntArrayList genes(List<HeldGenes.Gene> genes) {
        IntArrayList frame = Frames.of(Frames.HOLD);
        genes.forEach(gene -> Frames.putAll(
                frame,
                List.of(
                        new int[] {gene.number(), bit(gene.sampled()), bit(gene.repeats()), gene.code().length},
                        packed(gene.code()))));
        return frame;
    }

    static List<HeldGenes.Gene> genes(IntBuffer frame) {
        List<HeldGenes.Gene> genes = new ArrayList<>();
        while (frame.hasRemaining()) {
            int[] facts = Frames.array(frame);
            genes.add(new HeldGenes.Gene(
                    facts[0], facts[1] != 0, facts[2] != 0, unpacked(Frames.array(frame), facts[3])));
        }
        return genes;
    }

    static IntArrayList question(long id, Question question) {
        IntArrayList frame = Frames.putLong(Frames.of(Frames.QUESTION), id);
        if (question instanceof Question.Neighbours asked) {
            Frames.putAll(
                    Frames.putLong(put(frame, NEIGHBOURS), asked.seed()), List.of(asked.placed(), asked.newcomers()));
        } else if (question instanceof Question.Cut asked) {
            Frames.putAll(
                    put(frame, CUT, bit(asked.cuts().sampleOnly())),
                    List.of(asked.cuts().speciesAt()));
            Frames.putAll(frame, asked.cuts().bounds());
        } else if (question instanceof Question.Shapes asked) {
            put(frame, SHAPES, asked.region());
        } else if (question instanceof Question.Weights asked) {
            putWeights(frame, asked);
        } else if (question instanceof Question.Counts asked) {
            Frames.putAll(put(frame, COUNTS, asked.bits()), List.of(asked.tree()));
        } else {
            put(frame, DONE, ((Question.Done) question).region());
        }
        return frame;
    }

    /** Reads what follows the id. */
    static Question question(IntBuffer frame) {
        return switch (frame.get()) {
            case NEIGHBOURS -> {
                long seed = Frames.getLong(frame);
                yield new Question.Neighbours(Frames.array(frame), Frames.array(frame), seed);
            }
            case CUT -> {
                boolean sampleOnly = frame.get() != 0;
                yield new Question.Cut(new Cuts(Frames.array(frame), Frames.arrays(frame), sampleOnly));
            }
            case SHAPES -> new Question.Shapes(frame.get());
            case WEIGHTS -> weights(frame);
            case COUNTS -> {
                int bits = frame.get();
                yield new Question.Counts(Frames.array(frame), bits);
            }
            default -> new Question.Done(frame.get());
        };
    }

    static IntArrayList answer(long id, Answer answer) {
        return Frames.putAll(putLongs(Frames.putLong(Frames.of(Frames.ANSWER), id), answer.sums()), answer.rows());
    }

    /** Reads what follows the id. */
    static Answer answer(IntBuffer frame) {
        return new Answer(longs(frame), Frames.arrays(frame));
    }

    /** Returns the code itself if it has a leaf too high to be packed. */
    private static int[] packed(int[] code) {
        int[] packed = new int[code.length];
        int end = 0;
        for (int item : code) {
            if (item > LEAF_MASK) {
                return code;
            }
            if (item == -2 && packed[end - 1] >= 0 && packed[end - 1] + (1 << LEAF_BITS) >= 0) {
                packed[end - 1] += 1 << LEAF_BITS;
            } else {
                packed[end++] = item;
            }
        }
        return Arrays.copyOf(packed, end);
    }

    private static int[] unpacked(int[] packed, int length) {
        if (packed.length == length) {
            return packed;
        }
        int[] code = new int[length];
        Arrays.fill(code, -2);
        int at = 0;
        for (int item : packed) {
            code[at] = item < 0 ? item : item & LEAF_MASK;
            at += 1 + (item < 0 ? 0 : item >>> LEAF_BITS);
        }
        return code;
    }

    /** The requests of one round have one order of species. */
    private static void putWeights(IntArrayList frame, Question.Weights asked) {
        putLongs(
                put(frame, WEIGHTS, asked.region(), bit(asked.onCores())),
                Arrays.stream(asked.kept()).mapToLong(Double::doubleToLongBits).toArray());
        Frames.putAll(frame, List.of(asked.requests().get(0).order().speciesAt()));
        for (WeightRequest request : asked.requests()) {
            Frames.putAll(put(frame, request.parts().size()), List.of(Frames.bounds(request.scope())));
            Frames.putAll(frame, request.parts());
        }
    }

    private static Question.Weights weights(IntBuffer frame) {
        int region = frame.get();
        boolean onCores = frame.get() != 0;
        double[] kept = Arrays.stream(longs(frame))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        SpeciesOrder order = SpeciesOrder.of(Frames.array(frame));
        List<WeightRequest> requests = new ArrayList<>();
        while (frame.hasRemaining()) {
            int count = frame.get();
            Scope scope = Frames.scope(Frames.array(frame));
            List<int[]> parts = new ArrayList<>();
            while (parts.size() < count) {
                parts.add(Frames.array(frame));
            }
            requests.add(new WeightRequest(order, scope, parts));
        }
        return new Question.Weights(region, kept, onCores, requests);
    }

    private static IntArrayList putLongs(IntArrayList frame, long[] values) {
        frame.ensureCapacity(frame.size() + 2 * values.length + 1);
        frame.addInt(values.length);
        for (long value : values) {
            Frames.putLong(frame, value);
        }
        return frame;
    }

    private static long[] longs(IntBuffer frame) {
        long[] values = new long[Objects.checkIndex(frame.get(), frame.remaining() / 2 + 1)];
        Arrays.setAll(values, i -> Frames.getLong(frame));
        return values;
    }

    private static IntArrayList put(IntArrayList frame, int... values) {
        Arrays.stream(values).forEach(frame::addInt);
        return frame;
    }

    private static int bit(boolean value) {
        return value ? 1 : 0;
    }
}
