package org.quadrant.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Input;
import org.quadrant.api.Options;
import org.quadrant.daemon.service.DaemonSettings;
import org.quadrant.daemon.service.Replies;
import org.quadrant.daemon.store.StorageFaults;

/** The body of a request in one file, with where each of its parts lies. */
public record Upload(Path file, List<Part> parts) {
    /** The name of a body that is not multipart. */
    static final String BODY = "the request body";
    /**
     * One uploaded file.
     *
     * @param name what the client called it. It appears in messages, and is never a path here.
     * @param packed whether it starts as a compressed file does
     */
    public record Part(String field, String name, long offset, long length, boolean packed) {}

    public static Upload parse(Path file, String json) {
        return new Upload(
                file,
                Replies.parse(json)
                        .valueStream()
                        .map(part -> new Part(
                                part.path("field").asText(),
                                part.path("name").asText(),
                                part.path("offset").asLong(),
                                part.path("length").asLong(),
                                part.path("packed").asBoolean()))
                        .toList());
    }

    /** A file that cannot be removed now is removed at the next start. */
    public static void discard(Path file) {
        file.toFile().delete();
    }

    public String json() {
        ArrayNode json = Replies.object().arrayNode();
        parts.forEach(part -> json.addObject()
                .put("field", part.field)
                .put("name", part.name)
                .put("offset", part.offset)
                .put("length", part.length)
                .put("packed", part.packed));
        return json.toString();
    }

    public boolean has(String field) {
        return parts.stream().anyMatch(part -> part.field.equals(field));
    }

    public Optional<Input> single(String field) {
        return all(field).stream().findFirst();
    }

    public List<Input> all(String field) {
        return parts.stream()
                .filter(part -> part.field.equals(field))
                .map(this::input)
                .toList();
    }

    /** Guesses the heap that reading it takes: from the bytes, or the most that it may take if those are packed. */
    public long readingBytes(DaemonSettings settings) {
        long plain = DaemonSettings.BYTES_PER_BYTE_READ
                * parts.stream().mapToLong(Part::length).sum();
        return parts.stream().anyMatch(Part::packed) ? Math.max(plain, settings.memory() / 2) : plain;
    }

    /** Lays the files that are options over others. */
    public Options options(Options base) {
        Options options = single("map").map(base::withMap).orElse(base);
        options = single("species-list").map(options::withSpeciesList).orElse(options);
        options = single("gene-weights").map(options::withGeneWeights).orElse(options);
        for (Input constraint : all("constraint")) {
            options = options.withConstraint(constraint);
        }
        return options;
    }

    /** Returns the parts that hold gene trees. */
    public List<Input> genes() {
        return parts.stream()
                .filter(Upload::holdsGenes)
                .map(part -> part.field.equals("gene") ? input(part).asGene(part.name) : input(part))
                .toList();
    }

    static boolean holdsGenes(Part part) {
        return part.field.equals("genes") || part.field.equals("gene");
    }

    private Input input(Part part) {
        return Input.of(part.name, new Slice(file, part.offset, part.offset + part.length));
    }

    /** Returns a hash of some text and of the parts. It leaves out their framing, and file names that name no gene, locus or genome. */
    public String digest(String text) {
        boolean several =
                parts.stream().filter(part -> part.field.equals("genes")).count() > 1;
        Upload plain = new Upload(
                file,
                parts.stream()
                        .map(part -> List.of("gene", "alignments", "genome").contains(part.field)
                                        || (several && holdsGenes(part))
                                ? part
                                : new Part(part.field, BODY, part.offset, part.length, part.packed))
                        .toList());
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update((text + "\n" + plain.json()).getBytes(UTF_8));
            for (byte[] chunk = in.readNBytes(1 << 16); chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
                digest.update(chunk);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw StorageFaults.of(e, file);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Opens the file only when read, since an upload may have thousands of parts. */
    private static final class Slice extends InputStream {
        private final Path file;
        private final long end;
        private long at;
        private @Nullable RandomAccessFile open;

        Slice(Path file, long from, long end) {
            this.file = file;
            this.at = from;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (at == end) {
                return -1;
            }
            if (open == null) {
                if (file.toFile().length() < end) {
                    throw new IOException("the upload is missing from the data folder. Send it again.");
                }
                open = new RandomAccessFile(file.toFile(), "r");
                open.seek(at);
            }
            int count = (int) Math.min(length, end - at);
            open.readFully(into, offset, count);
            at += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            if (open != null) {
                open.close();
            }
        }
    }
}
