package org.quadrant.daemon.http;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.http.javadsl.model.HttpEntity;
import org.apache.pekko.http.javadsl.model.Multipart;
import org.apache.pekko.http.javadsl.unmarshalling.Unmarshaller;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.SinkQueueWithCancel;
import org.apache.pekko.stream.javadsl.Source;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.store.StorageFaults;

/** Streams request bodies into the folder of uploads, within the limits. Its calls block. Thread-safe. */
public final class UploadReceiver {
    private static final int MOST_PARTS = 10_000;
    private static final int PATIENCE_SECONDS = 60;
    private static final Pattern PACKED = Pattern.compile("(?s)(\\x1f\\x8b|BZh|\\xfd7zXZ).*");

    private final Path folder;
    private final long mostBytes;
    private final ActorSystem<?> system;

    private interface Step<T> {
        void accept(T element) throws IOException;
    }

    public UploadReceiver(Path folder, long mostBytes, ActorSystem<?> system) {
        this.folder = folder;
        this.mostBytes = mostBytes;
        this.system = system;
    }

    /**
     * Takes a plain body as the field {@code genes}, or a multipart one with the given fields. The caller owns the
     * file, whose name is a fresh id.
     *
     * @param durable whether the file must outlast a power cut
     */
    public Upload receive(Exchange exchange, List<String> fields, boolean durable) {
        if (exchange.request.entity().getContentLengthOption().orElse(0) > mostBytes) {
            throw tooLarge();
        }
        HttpEntity entity = exchange.takeEntity().withSizeLimit(mostBytes);
        Upload upload = new Upload(folder.resolve(UUID.randomUUID().toString()), new ArrayList<>());
        try (FileChannel out =
                FileChannel.open(upload.file(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (entity.getContentType().mediaType().isMultipart()) {
                Multipart.FormData form =
                        await(Unmarshaller.entityToMultipartFormData().unmarshal(entity, system));
                drain(form.getParts(), part -> {
                    check(part.getName(), fields, upload);
                    String name = part.getFilename().orElse("").replaceAll("(?s).*[/\\\\]", "");
                    if (name.isBlank() && List.of("gene", "genome").contains(part.getName())) {
                        throw new Problem(
                                Problem.BAD_REQUEST,
                                "a field called '" + part.getName() + "' needs a file name, which is the "
                                        + part.getName() + "'s name.");
                    }
                    upload.parts()
                            .add(write(part.getName(), name.isBlank() ? part.getName() : name, part.getEntity(), out));
                });
            } else {
                upload.parts().add(write("genes", Upload.BODY, entity, out));
            }
            if ((out.position() == 0 && !upload.has("leaves") && !upload.has("genome"))
                    || (upload.genes().isEmpty()
                            && Stream.of("subsets", "tree", "alignments", "leaves", "genome")
                                    .noneMatch(upload::has))) {
                throw noGenes();
            }
            if (durable) {
                out.force(true);
                syncFolder();
            }
            return upload;
        } catch (IOException | RuntimeException e) {
            RuntimeException problem =
                    e instanceof IOException fault ? StorageFaults.of(fault, upload.file()) : (RuntimeException) e;
            Upload.discard(upload.file());
            throw problem;
        }
    }

    public static Problem noGenes() {
        return new Problem(
                Problem.BAD_REQUEST,
                "there are no gene trees. Send them as the body, or as multipart fields called 'genes'.");
    }

    private static void check(String field, List<String> fields, Upload upload) {
        if (!fields.contains(field)) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    "there is no field '" + field + "' here. The fields are " + fields
                            + ", and options go in the query.");
        }
        if (!List.of("genes", "gene", "subsets", "constraint", "alignments", "leaves", "genome")
                        .contains(field)
                && upload.has(field)) {
            throw new Problem(Problem.BAD_REQUEST, "the field '" + field + "' is given more than once.");
        }
        if (upload.parts().size() == MOST_PARTS) {
            throw new Problem(
                    Problem.TOO_LARGE,
                    "there are more files than the limit of " + MOST_PARTS + ". Join them into one.");
        }
    }

    private Upload.Part write(String field, String name, HttpEntity entity, FileChannel out) throws IOException {
        long offset = out.position();
        StringBuilder head = new StringBuilder();
        drain(entity.getDataBytes(), bytes -> {
            head.append(bytes.take(Math.max(0, Long.BYTES - head.length())).decodeString(StandardCharsets.ISO_8859_1));
            for (ByteBuffer buffer : bytes.getByteBuffers()) {
                while (buffer.hasRemaining()) {
                    out.write(buffer);
                }
            }
        });
        return new Upload.Part(
                field,
                name,
                offset,
                out.position() - offset,
                PACKED.matcher(head).matches());
    }

    private <T> void drain(Source<T, ?> source, Step<T> step) throws IOException {
        SinkQueueWithCancel<T> queue = source.runWith(Sink.queue(), system);
        try {
            for (Optional<T> next = await(queue.pull()); next.isPresent(); next = await(queue.pull())) {
                step.accept(next.get());
            }
        } finally {
            queue.cancel();
        }
    }

    private <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new Problem(Problem.STALLED, "the upload stalled for " + PATIENCE_SECONDS + " seconds.");
        } catch (ExecutionException e) {
            throw isOverLimit(requireNonNull(e.getCause()))
                    ? tooLarge()
                    : new Problem(
                            Problem.BAD_REQUEST,
                            "the body cannot be read: "
                                    + requireNonNull(e.getCause()).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.draining();
        }
    }

    /** Pekko has no type for a chunk that is too large. */
    private static boolean isOverLimit(Throwable fault) {
        return fault instanceof EntityStreamSizeException
                || String.valueOf(fault.getMessage()).matches("HTTP chunk (of \\d+ bytes|size) exceeds.*");
    }

    /** A new file's name is safe only once its folder is synced. Windows can neither do that nor needs it. */
    private void syncFolder() throws IOException {
        if (File.separatorChar == '/') {
            try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
                names.force(true);
            }
        }
    }

    private Problem tooLarge() {
        return new Problem(
                Problem.TOO_LARGE,
                "the upload is larger than the limit of " + mostBytes + " bytes. Raise max-upload, or the heap.");
    }
}
