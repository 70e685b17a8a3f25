package org.quadrant.actors;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pekko.Version;

/**
 * A class loader that shows Pekko one short, resolved {@code reference.conf}, which the build writes through {@link
 * #main}. Parsing those of every module on the class path would take a short run longer than its search.
 */
public final class LocalConfig extends ClassLoader {
    private static final Pattern NEEDED =
            Pattern.compile(".*(pekko-(actor|actor-typed|stream)_[^/]*!|/classes)/reference\\.conf");

    private final URL prepared;

    private LocalConfig(URL prepared) {
        super(LocalConfig.class.getClassLoader());
        this.prepared = prepared;
    }

    /** Returns the plain loader if the host program has chosen another version of Pekko. */
    static ClassLoader loader() {
        URL prepared = LocalConfig.class.getResource(name());
        return prepared == null ? LocalConfig.class.getClassLoader() : new LocalConfig(prepared);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return name.equals("reference.conf") ? Collections.enumeration(List.of(prepared)) : super.getResources(name);
    }

    /** Writes the file into the class folder that the argument names. */
    public static void main(String[] args) throws IOException {
        Config merged = ConfigFactory.parseResources(LocalConfig.class.getClassLoader(), "version.conf");
        for (URL url : Collections.list(LocalConfig.class.getClassLoader().getResources("reference.conf"))) {
            merged = NEEDED.matcher(url.toString()).matches()
                    ? merged.withFallback(ConfigFactory.parseURL(url))
                    : merged;
        }
        // Streams still work: their materialiser then starts when it is first used.
        List<String> eager = merged.resolve().getStringList("pekko.library-extensions").stream()
                .filter(name -> !name.contains(".stream."))
                .toList();
        Config slim = merged.resolve().withValue("pekko.library-extensions", ConfigValueFactory.fromIterable(eager));
        Files.writeString(
                Path.of(args[0], "org/quadrant/actors", name()), slim.root().render(ConfigRenderOptions.concise()));
    }

    private static String name() {
        return "local-" + Version.current() + ".json";
    }
}
