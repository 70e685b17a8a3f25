package org.quadrant.actors;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Refusal;

/** Reads a user's HOCON file, and turns its faults into refusals. */
public final class ConfigFiles {
    private ConfigFiles() {}

    /** Returns the file over the defaults. It may take passwords from the environment, as <code>${NAME}</code>. */
    public static Config load(@Nullable Path file) {
        Config defaults = ConfigFactory.defaultReference(ConfigFiles.class.getClassLoader());
        if (file != null && !Files.isRegularFile(file)) {
            throw new Refusal(file + ": no such file");
        }
        return file == null
                ? defaults
                : read(() -> ConfigFactory.parseFile(
                                file.toFile(), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF))
                        .withFallback(defaults)
                        .resolve());
    }

    /** The messages of the configuration library name the file, the line and the key. */
    public static <T> T read(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (ConfigException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
    }

    /** Opens the store that a key names, with the password under that key plus {@code -password}. */
    public static KeyStore keyStore(Config config, String key) {
        String file = read(() -> config.getString(key));
        char[] password = read(() -> config.getString(key + "-password")).toCharArray();
        try {
            return KeyStore.getInstance(new File(file), password);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new Refusal(file + ": cannot open this store, which " + key + " names: " + e.getMessage());
        }
    }
}
