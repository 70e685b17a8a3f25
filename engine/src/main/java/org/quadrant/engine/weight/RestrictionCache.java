package org.quadrant.engine.weight;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.ParallelLoop;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.space.Scope;
import org.quadrant.engine.tree.Postorder;

/**
 * Restricts a forest to scopes on demand, each from the scope around it, and keeps the recent ones within a budget.
 * Threads that want the same scope share the work.
 */
public final class RestrictionCache<B extends GeneBlock> {
    private final BlockMaker<B> maker;
    private final ComputeThreads threads;
    private final long budget;
    private final Map<Key, Entry<B>> entries = new LinkedHashMap<>(64, 0.75f, true);
    private final Entry<B> whole;
    private long bytes;

    /** Where blocks are rounded, a scope is known by those around it too, so that no weight depends on what was kept. */
    private record Key(BitSet members, @Nullable Key around) {}

    private static final class Entry<B> {
        final int[] species;
        final List<B> blocks;
        final ParallelLoop loop;
        long bytes;

        Entry(int[] species, int blockCount, IntFunction<B> make, ComputeThreads threads) {
            this.species = species;
            List<B> made = new ArrayList<>(Collections.nCopies(blockCount, null));
            blocks = made;
            loop = threads.loop(blockCount, i -> made.set(i, make.apply(i)));
        }
    }

    /** The budget, in bytes, is for the restrictions below the whole forest's. */
    public RestrictionCache(BlockMaker<B> maker, ComputeThreads threads, long budget) {
        this(maker, maker.forest().geneCount(), maker.forest().leafCount(), maker::load, threads, budget);
    }

    /** As above, for genes that are not in the maker's forest. */
    RestrictionCache(
            BlockMaker<B> maker,
            long genes,
            long leaves,
            ComputeThreads.Range<B> load,
            ComputeThreads threads,
            long budget) {
        this.maker = maker;
        this.threads = threads;
        this.budget = budget;
        int n = maker.forest().speciesCount();
        int count = (int) Math.min(genes, 1 + leaves / RestrictedGenes.blockWork(n));
        whole = new Entry<>(
                RandomStreams.identity(n),
                count,
                i -> load.apply((int) (genes * i / count), (int) (genes * (i + 1) / count)),
                threads);
    }

    public BlockMaker<B> maker() {
        return maker;
    }

    /** Returns this cache, for a caller that knows the kind of its blocks. */
    @SuppressWarnings("unchecked")
    public <C extends GeneBlock> RestrictionCache<C> as(Class<C> type) {
        if (!maker.type().equals(type)) {
            throw new IllegalArgumentException("the blocks are of " + maker.type());
        }
        return (RestrictionCache<C>) this;
    }

    /** Returns the whole forest, merged. */
    public RestrictedGenes<B> whole() {
        return finish(whole);
    }

    /** Returns the genes restricted to a scope, given the species at each rank. */
    public RestrictedGenes<B> of(Scope scope, IntUnaryOperator speciesAt) {
        return of(scope, speciesAt, Postorder.NONE);
    }

    /** As above, but one more species, such as a query, is in every scope. */
    public RestrictedGenes<B> of(Scope scope, IntUnaryOperator speciesAt, int guest) {
        Scope parent = scope.parent();
        if (parent == null) {
            return whole();
        }
        Key key = key(scope, speciesAt, guest);
        Entry<B> entry;
        synchronized (this) {
            entry = entries.get(key);
        }
        if (entry == null) {
            Entry<B> fresh = plan(of(parent, speciesAt, guest), key.members);
            synchronized (this) {
                entry = entries.computeIfAbsent(key, same -> fresh);
            }
        }
        RestrictedGenes<B> restricted = finish(entry);
        account(key, entry, restricted);
        return restricted;
    }

    private Key key(Scope scope, IntUnaryOperator speciesAt, int guest) {
        BitSet members = new BitSet();
        for (int rank = scope.from(); rank < scope.to(); rank++) {
            members.set(speciesAt.applyAsInt(rank));
        }
        if (guest != Postorder.NONE) {
            members.set(guest);
        }
        Scope parent = scope.parent();
        return new Key(
                members,
                maker.isExact() || parent == null || parent.parent() == null ? null : key(parent, speciesAt, guest));
    }

    private Entry<B> plan(RestrictedGenes<B> around, BitSet members) {
        int[] species = members.stream().toArray();
        int[] map = new int[around.species().length];
        int unit = 0;
        for (int i = 0; i < map.length; i++) {
            map[i] = members.get(around.species()[i]) ? unit++ : Postorder.NONE;
        }
        List<List<B>> groups = around.groups(species.length);
        return new Entry<>(species, groups.size(), i -> maker.restrict(groups.get(i), map, species.length), threads);
    }

    private RestrictedGenes<B> finish(Entry<B> entry) {
        threads.join(entry.loop);
        return new RestrictedGenes<>(entry.species, List.copyOf(entry.blocks));
    }

    private synchronized void account(Key key, Entry<B> entry, RestrictedGenes<B> restricted) {
        if (entry.bytes == 0 && entry.equals(entries.get(key))) {
            entry.bytes = restricted.bytes() + key.members.size() / Byte.SIZE;
            bytes += entry.bytes;
            for (Iterator<Entry<B>> oldest = entries.values().iterator(); bytes > budget && entries.size() > 1; ) {
                bytes -= oldest.next().bytes;
                oldest.remove();
            }
        }
    }
}
