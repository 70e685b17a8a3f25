package org.quadrant.daemon.service;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * A daemon's settings, checked. {@code config/daemon.conf} explains them.
 *
 * @param token empty if none is needed
 * @param readToken empty if there is none for viewers
 * @param memory the bytes that running jobs may reserve between them
 */
public record DaemonSettings(
        Config config,
        InetAddress host,
        int port,
        Path data,
        String token,
        String readToken,
        List<String> allowedHosts,
        @Nullable SSLContext tls,
        int mostRunning,
        int mostQueued,
        int mostArrivals,
        ConnectionLimits connectionLimits,
        int mostAttempts,
        long mostUpload,
        long mostStore,
        long memory,
        Retention retention,
        Duration drainTime) {
    /** Parsed trees take at most about this many times the bytes of their text. */
    public static final int BYTES_PER_BYTE_READ = 6;

    private static final String KEY = "quadrant.daemon";
    private static final int SHORTEST_TOKEN = 16;

    /** The flags lie over the file, and the file over the defaults. */
    @SuppressWarnings("AddressSelection") // A server binds one address.
    public static DaemonSettings read(@Nullable Path file, Map<String, ?> flags) {
        try {
            Config defaults = ConfigFactory.defaultReference(DaemonSettings.class.getClassLoader());
            Config given = file == null
                    ? ConfigFactory.empty()
                    : ConfigFactory.parseFile(
                            file.toFile(),
                            ConfigParseOptions.defaults()
                                    .setSyntax(ConfigSyntax.CONF)
                                    .setAllowMissing(false));
            Config all = ConfigFactory.parseMap(flags, "the command line")
                    .atPath(KEY)
                    .withFallback(given)
                    .withFallback(defaults)
                    .resolve();
            Config own = all.getConfig(KEY);
            own.root()
                    .forEach((name, value) -> check(
                            own,
                            name,
                            name.equals("tls") || defaults.getConfig(KEY).root().containsKey(name),
                            "is not a setting. See config/daemon.conf"));
            InetAddress host = InetAddress.getByName(own.getString("host"));
            String token = token(own, "token");
            String readToken = token(own, "read-token");
            check(
                    own,
                    "host",
                    host.isLoopbackAddress() || !token.isEmpty(),
                    "is not a loopback address, so it needs a bearer token. Set QUADRANT_TOKEN");
            check(
                    own,
                    "read-token",
                    readToken.isEmpty() || !(token.isEmpty() || token.equals(readToken)),
                    "needs another token for those who may make changes. Set QUADRANT_TOKEN");
            check(own, "port", own.getInt("port") >= 0 && own.getInt("port") <= 65_535, "must be from 0 to 65535");

            return new DaemonSettings(
                    all.getConfig(KEY + ".tuning")
                            .withFallback(all.getConfig("quadrant.own-system"))
                            .withFallback(all),
                    host,
                    own.getInt("port"),
                    Path.of(own.getString("data")),
                    token,
                    readToken,
                    own.getStringList("allowed-hosts").stream()
                            .map(name -> name.toLowerCase(Locale.ROOT))
                            .toList(),
                    own.hasPath("tls") ? tls(own.getConfig("tls")) : null,
                    count(own, "max-running"),
                    count(own, "max-queued"),
                    count(own, "max-arrivals"),
                    ConnectionLimits.of(count(own, "max-followers")),
                    count(own, "max-attempts"),
                    own.getBytes("max-upload"),
                    own.getBytes("max-store"),
                    heapShare(own, "memory-share"),
                    new Retention(
                            heapShare(own, "live-memory-share"),
                            time(own, "idle-time"),
                            timeOrNever(own, "expire-versions-after"),
                            timeOrNever(own, "expire-jobs-after")),
                    own.getDuration("drain-time"));
        } catch (ConfigException | InvalidPathException e) {
            throw new StartFailure(String.valueOf(e.getMessage()));
        } catch (UnknownHostException e) {
            throw new StartFailure("there is no such host: " + e.getMessage());
        }
    }

    /** Returns the most that an upload's trees may unpack to, so that reading them takes at most half the memory. */
    public long mostUnpacked() {
        return memory / 2 / BYTES_PER_BYTE_READ;
    }

    /** Returns the most bytes of a request's body. */
    public long mostReceived() {
        return Math.min(mostUpload, mostUnpacked());
    }

    /** Returns how long a connection may carry nothing before it is closed. */
    public Duration idleTimeout() {
        String key = "pekko.http.server.idle-timeout";
        return config.getString(key).equals("infinite") ? Duration.ofNanos(Long.MAX_VALUE) : config.getDuration(key);
    }

    private static SSLContext tls(Config tls) {
        String file = tls.getString("key-store");
        char[] password = tls.getString("key-store-password").toCharArray();
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(KeyStore.getInstance(new File(file), password), password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new StartFailure(file + ": cannot open this key store: " + e.getMessage());
        }
    }

    private static String token(Config own, String name) {
        String token = own.getString(name);
        check(
                own,
                name,
                token.isEmpty() || token.matches("[!-~]{" + SHORTEST_TOKEN + ",}"),
                "must be at least " + SHORTEST_TOKEN + " ASCII characters without spaces");
        return token;
    }

    private static long heapShare(Config own, String name) {
        double share = own.getDouble(name);
        check(own, name, share > 0 && share <= 1, "must be above 0 and at most 1");
        return (long) (share * Runtime.getRuntime().maxMemory());
    }

    /** A bare number would mean milliseconds, and one that was meant as days would delete everything. */
    private static Duration time(Config own, String name) {
        check(
                own,
                name,
                own.getString(name).matches("[\\d.]+ *[a-z]+")
                        && !own.getDuration(name).isZero(),
                "must be a time above 0 with its unit, such as 15m or 90d");
        return own.getDuration(name);
    }

    private static Optional<Duration> timeOrNever(Config own, String name) {
        return List.of("never", "off").contains(own.getString(name)) ? Optional.empty() : Optional.of(time(own, name));
    }

    private static int count(Config own, String name) {
        check(own, name, own.getInt(name) >= 1, "must be 1 or more");
        return own.getInt(name);
    }

    private static void check(Config own, String name, boolean holds, String otherwise) {
        if (!holds) {
            throw new StartFailure(
                    requireNonNull(own.root().get(name)).origin().description() + ": " + name + " " + otherwise + ".");
        }
    }
}
