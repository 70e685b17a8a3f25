package org.quadrant.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Tree;

/** Clients of a running daemon. */
final class Load {
    private static final int SAMPLES = 8;
    private static final Pattern STATE = Pattern.compile("\"state\":\"(\\w+)\"");

    private final DaemonClient client;
    private final Map<Integer, Integer> statuses = new ConcurrentHashMap<>();

    /** How one job ended, and the seconds from its upload to its tree. */
    record Ending(String state, double seconds) {}

    Load(URI address) {
        client = new DaemonClient(address);
    }

    /** Returns how many answers have had each status. */
    Map<Integer, Integer> statuses() {
        return new TreeMap<>(statuses);
    }

    /** Of every ten jobs one has a file that is cut short, and one is cancelled at once. */
    List<Ending> soak(int jobs, int clients) {
        List<byte[]> samples = IntStream.range(0, SAMPLES)
                .mapToObj(seed -> new Simulator(Model.parse("n=24,k=100,missing=0.1,seed=" + seed)))
                .map(simulator -> IntStream.range(0, 100)
                        .mapToObj(gene -> NewickWriter.write(new Tree(simulator.gene(gene)), simulator.names()) + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8))
                .toList();
        try (ComputeThreads threads = new ComputeThreads(clients)) {
            return threads.map(jobs, i -> {
                byte[] genes = samples.get(i % SAMPLES);
                return job(i % 10 == 3 ? Arrays.copyOf(genes, genes.length - 9) : genes, i % 10 == 7);
            });
        }
    }

    Ending job(byte[] genes, boolean cancel) {
        long start = System.nanoTime();
        HttpResponse<String> accepted = send("POST", "/v1/jobs", genes);
        String job = accepted.headers()
                .firstValue("Location")
                .orElseThrow(() -> new Refusal("the daemon did not take a job: " + accepted.body()));
        if (cancel) {
            send("POST", job + "/cancel", new byte[0]);
        }
        String events = send("GET", job + "/events", new byte[0]).body();
        send("GET", job + "/tree", new byte[0]);
        double seconds = (System.nanoTime() - start) / 1e9;
        send("DELETE", job, new byte[0]);
        return new Ending(
                STATE.matcher(events)
                        .results()
                        .reduce((earlier, later) -> later)
                        .map(state -> state.group(1))
                        .orElse("lost"),
                seconds);
    }

    private HttpResponse<String> send(String method, String path, byte[] body) {
        HttpResponse<String> response = client.send(method, path, body);
        statuses.merge(response.statusCode(), 1, Integer::sum);
        return response;
    }
}
