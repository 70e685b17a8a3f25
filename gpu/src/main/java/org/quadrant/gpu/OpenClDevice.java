package org.quadrant.gpu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_device_id;

/** A device's context, kernels and two lanes. While one lane computes, the other's data is prepared and sent. */
public final class OpenClDevice implements Accelerator {
    private static final int LANES = 2;
    /** Also keeps a launch well within the time that a display driver allows. */
    private static final long MOST_BUFFER_BYTES = 1 << 28;

    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final Queue<Task> waiting = new ArrayDeque<>();
    private final Queue<Lane> idle = new ArrayDeque<>();
    private final Queue<Lane> busy = new ArrayDeque<>();
    private final List<Work> done = new ArrayList<>();
    private final long mostBytes;
    private final int items;

    public OpenClDevice(Device device) {
        mostBytes = Math.min(MOST_BUFFER_BYTES, Math.min(device.mostBytes(), device.memory() / (5 * LANES)));
        try {
            cl_context context = Calls.create(
                    "open the device",
                    status -> CL.clCreateContext(null, 1, new cl_device_id[] {device.id()}, null, null, status));
            releases.push(() -> CL.clReleaseContext(context));
            Program program = new Program(device, context, releases);
            items = program.items;
            while (idle.size() < LANES) {
                idle.add(new Lane(device, context, program, mostBytes, releases));
            }
        } catch (RuntimeException e) {
            releases.forEach(Runnable::run);
            throw e;
        }
    }

    @Override
    public void submit(Work work) {
        List<Task> tasks = Task.of(work, mostBytes, items);
        work.open = tasks.size();
        waiting.addAll(tasks);
        if (tasks.isEmpty()) {
            done.add(work);
        }
    }

    @Override
    public List<Work> step() {
        while (!waiting.isEmpty() && !idle.isEmpty()) {
            idle.element().launch(waiting);
            busy.add(idle.remove());
        }
        if (!busy.isEmpty()) {
            busy.element().finish(done);
            idle.add(busy.remove());
        }
        List<Work> complete = List.copyOf(done);
        done.clear();
        return complete;
    }

    @Override
    public boolean isIdle() {
        return waiting.isEmpty() && busy.isEmpty() && done.isEmpty();
    }

    @Override
    public void close() {
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }
}
