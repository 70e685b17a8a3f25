package org.quadrant.engine.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/**
 * Bytes to read, and the name that errors call them by.
 *
 * @param gene the name of the one gene that they hold, or nothing if the trees name themselves
 * @param unread the entries of its folder that are not files, which the folder's first source carries to be reported
 */
public record Source(String name, String gene, Opener opener, List<String> unread) {
    public Source(String name, String gene, Opener opener) {
        this(name, gene, opener, List.of());
    }

    public Source(String name, Opener opener) {
        this(name, "", opener);
    }
    /** Opens the bytes. The reader closes them. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static Source of(Path file) {
        return new Source(file.toString(), () -> Files.newInputStream(file));
    }

    public static Source ofText(String name, String text) {
        return new Source(name, () -> new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the file itself, or a folder's visible files in the order of their names. */
    public static List<Source> under(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(of(path));
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Source> files = new ArrayList<>();
            List<String> unread = new ArrayList<>();
            for (Path entry : entries.sorted().toList()) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(".")) {
                    continue;
                }
                if (Files.isRegularFile(entry)) {
                    files.add(of(entry));
                } else {
                    unread.add(name);
                }
            }
            if (files.isEmpty()) {
                throw of(path).refusal("the folder holds no files"
                        + (unread.isEmpty() ? "" : ". Name the files inside " + Phrases.some(unread) + "."));
            }
            files.set(0, new Source(files.get(0).name, "", files.get(0).opener, unread));
            return files;
        } catch (IOException e) {
            throw of(path).refusal(e);
        }
    }

    /** Tells whether unnamed trees are known by their files, which they are if there are several to tell apart. */
    public static boolean treesAreNamedByFile(List<Source> sources) {
        return sources.stream().filter(source -> source.gene.isEmpty()).count() > 1;
    }

    /** Returns the name without its folders. */
    public String fileName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** Returns the folders of the name, with the last separator. */
    public String folder() {
        return name.substring(0, name.length() - fileName().length());
    }

    public Refusal refusal(String cause) {
        return new Refusal(Phrases.printable(name) + ": " + cause);
    }

    Refusal refusal(long line, long column, String cause) {
        return new Refusal(Phrases.printable(name) + ", line " + line + ", column " + column + ": " + cause);
    }

    public Refusal refusal(IOException e) {
        if (e instanceof NoSuchFileException) {
            return refusal("no such file");
        }
        if (e instanceof AccessDeniedException) {
            return refusal("permission denied");
        }
        if (e instanceof CharacterCodingException) {
            return refusal("the text starts as UTF-16 or UTF-32, but is cut off or goes on in another encoding.");
        }
        if (e instanceof EOFException) {
            return refusal("the compressed file ends early. Was the download or copy cut off?");
        }
        return refusal((e instanceof ZipException ? "the compressed file is damaged: " : "cannot read: ")
                + Phrases.printable(String.valueOf(e.getMessage())));
    }
}
