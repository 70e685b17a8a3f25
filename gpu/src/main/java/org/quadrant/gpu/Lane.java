package org.quadrant.gpu;

import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.agrona.collections.IntArrayList;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;

/** One in-order queue with buffers of its own. It runs one launch at a time, and a second lane overlaps it. */
final class Lane {
    private final cl_command_queue queue;
    private final Program program;
    private final long mostBytes;
    private final Arena arena;
    private final Buffer plan;
    private final Buffer counts;
    private final Buffer weights;
    private final List<Task> running = new ArrayList<>();
    private LongBuffer results = LongBuffer.allocate(0);

    @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0, which many drivers lack.
    Lane(Device device, cl_context context, Program program, long mostBytes, Deque<Runnable> releases) {
        this.program = program;
        this.mostBytes = mostBytes;
        arena = new Arena(new Buffer(device, context, mostBytes), mostBytes);
        plan = new Buffer(device, context, mostBytes);
        counts = new Buffer(device, context, mostBytes);
        weights = new Buffer(device, context, mostBytes);
        queue = Calls.create("make a queue", status -> CL.clCreateCommandQueue(context, device.id(), 0, status));
        releases.push(this::release);
    }

    /** Starts as many of the waiting tasks as fit, and returns at once. */
    void launch(Queue<Task> waiting) {
        IntArrayList offsets = new IntArrayList();
        long bytes = 0;
        for (Task task = waiting.peek(); task != null && bytes + task.bytes() <= mostBytes; task = waiting.peek()) {
            int offset = arena.place(task.piece(), running.isEmpty());
            if (offset < 0) {
                break;
            }
            offsets.addInt(offset);
            bytes += task.bytes();
            running.add(waiting.remove());
        }
        arena.send(queue);
        int tasksAt = running.stream()
                .mapToInt(task -> 2 * task.piece().block().units())
                .sum();
        int sharesAt = tasksAt + 4 * running.size();
        int shares = running.stream().mapToInt(Task::shares).sum();
        long planBytes = Integer.BYTES * (sharesAt + 3L * shares);
        long weightBytes = (long) Long.BYTES * Task.WIDEST_TILE * shares;
        plan.reserve(planBytes);
        counts.reserve(Long.BYTES * running.stream().mapToLong(Task::counts).sum());
        weights.reserve(weightBytes);
        writePlan(plan.stage(planBytes).asIntBuffer(), offsets, tasksAt, sharesAt);
        plan.send(queue, 0, planBytes);
        program.enqueue(queue, List.of(arena.buffer, plan, counts, weights), tasksAt, sharesAt, sharesAt + 3 * shares);
        results = weights.fetch(queue, weightBytes).asLongBuffer();
        Calls.check(CL.clFlush(queue), "start the queue");
    }

    /** Waits for the launch, and adds to {@code done} the batches that it completes. */
    void finish(List<Work> done) {
        Calls.check(CL.clFinish(queue), "finish a launch");
        int at = 0;
        for (Task task : running) {
            long[] sums = task.work().weights;
            for (int share = 0; share < task.shares(); share++, at += Task.WIDEST_TILE) {
                for (int lane = 0; lane < Math.min(1 << task.shift(), sums.length - task.firstLane()); lane++) {
                    sums[task.firstLane() + lane] += results.get(at + lane);
                }
            }
            if (--task.work().open == 0) {
                done.add(task.work());
            }
        }
        running.clear();
    }

    /** Lays out every task's sides, then the tasks, then their shares. */
    private void writePlan(IntBuffer words, IntArrayList offsets, int tasksAt, int sharesAt) {
        int share = sharesAt;
        int countsAt = 0;
        for (int i = 0; i < running.size(); i++) {
            Task task = running.get(i);
            words.put(tasksAt + 4 * i, new int[] {offsets.getInt(i), words.position(), countsAt, task.shift()});
            countsAt += (int) task.counts();
            for (long sides : task.work().sides.words()[task.firstLane() / Long.SIZE]) {
                words.put((int) (sides >>> task.firstLane()));
            }
            for (int node = 0; node < task.piece().nodes(); node += Task.NODES_PER_SHARE, share += 3) {
                words.put(share, new int[] {i, node, Math.min(task.piece().nodes(), node + Task.NODES_PER_SHARE)});
            }
        }
    }

    private void release() {
        CL.clFinish(queue);
        List.of(arena.buffer, plan, counts, weights).forEach(Buffer::release);
        CL.clReleaseCommandQueue(queue);
    }
}
