package org.quadrant.engine.weight;

public final class Stats {
    static final java.util.concurrent.atomic.AtomicLongArray V = new java.util.concurrent.atomic.AtomicLongArray(8);
    public static void add(int i, long v) { V.addAndGet(i, v); }
    public static String show() { return String.format("contract %.2fs %dM kernel %.2fs %dM scope %.2fs lanes %d place %.2fs", V.get(0)/1e9, V.get(1)/1000000, V.get(2)/1e9, V.get(3)/1000000, V.get(4)/1e9, V.get(5), V.get(6)/1e9); }
}
