package org.quadrant.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.quadrant.daemon.service.DaemonSettings;
import org.quadrant.daemon.service.Problem;

/**
 * Keeps out other sites' pages and whoever lacks a token, and keeps viewers from making changes.
 *
 * <p>A browser's links and event streams cannot carry a header, so a session stands for the token there. But a browser
 * sends a cookie to every port of its host, and keeps addresses in its history. So a page's session has two halves,
 * each useless alone: a cookie, and a key that the page puts in each query. Sessions end with the process.
 */
public final class AccessGuard {
    /** The query parameter that holds a page's key. */
    static final String KEY = "session";

    private static final String SCRIPT_COOKIE = "quadrant-session=";
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

    private final DaemonSettings settings;
    private final Secrets owner;
    private final Secrets viewer;

    /** A token, and the sessions that stand for it. */
    private record Secrets(String token, String script, String page, String pageKey) {
        Secrets(String token) {
            this(token, secret(), secret(), secret());
        }
    }

    public AccessGuard(DaemonSettings settings) {
        this.settings = settings;
        owner = new Secrets(settings.token());
        viewer = new Secrets(settings.readToken());
    }

    /** A page that points its own name at this machine still sends that name as the host, and its own origin. */
    void checkSource(Exchange exchange) {
        String authority = exchange.header("Host").orElse("").toLowerCase(Locale.ROOT);
        String host = authority.replaceAll(":\\d+$", "");
        boolean anyHost =
                !settings.host().isLoopbackAddress() && settings.allowedHosts().isEmpty();
        if (!anyHost
                && !LOOPBACK.matcher(host).matches()
                && !settings.allowedHosts().contains(host)) {
            throw new Problem(
                    Problem.FORBIDDEN,
                    "the Host header names another machine. If it is this one, add it to allowed-hosts.");
        }
        String origin = exchange.header("Origin").orElse("http://" + authority).toLowerCase(Locale.ROOT);
        boolean followedLink = exchange.request.method().isSafe()
                && exchange.header("Sec-Fetch-Dest").orElse("").equals("document");
        boolean otherSite = exchange.header("Sec-Fetch-Site")
                .filter(site -> site.endsWith("-site"))
                .isPresent();
        if ((!origin.equals("http://" + authority) && !origin.equals("https://" + authority))
                || (otherSite && !followedLink)) {
            throw new Problem(Problem.FORBIDDEN, "requests from other sites' pages are refused.");
        }
    }

    /** A token in the header counts alone, so that an earlier session cannot lend it more. */
    void checkToken(Exchange exchange, Route route) {
        String bearer = exchange.header("Authorization").orElse("").replaceFirst("(?i)^Bearer +", "");
        boolean hasViewers = !viewer.token.isEmpty();
        boolean viewerByHeader = hasViewers && same(viewer.token, bearer);
        if (owner.token.isEmpty() || same(owner.token, bearer) || (!viewerByHeader && hasSession(exchange, owner))) {
            return;
        }
        if (!viewerByHeader && !(hasViewers && hasSession(exchange, viewer))) {
            throw new Problem(Problem.UNAUTHORISED, "send the daemon's token as 'Authorization: Bearer TOKEN'.");
        }
        exchange.readOnly = true;
        if (!route.isForViewers()) {
            throw new Problem(Problem.FORBIDDEN, "this token can only read.");
        }
    }

    /** A browser names its origin in every POST, so it never gets the cookie that is enough alone. */
    List<HttpHeader> signIn(Exchange exchange) {
        Secrets own = exchange.readOnly ? viewer : owner;
        return exchange.header("Origin").isPresent()
                ? List.of(setCookie(pageCookie(exchange, own)), RawHeader.create("Quadrant-Session", own.pageKey))
                : List.of(setCookie(SCRIPT_COOKIE + own.script));
    }

    private static boolean hasSession(Exchange exchange, Secrets own) {
        return hasCookie(exchange, SCRIPT_COOKIE + own.script)
                || (hasCookie(exchange, pageCookie(exchange, own)) && same(own.pageKey, exchange.sessionKey()));
    }

    /** The name holds the port, so that two daemons on one host do not sign each other out. */
    private static String pageCookie(Exchange exchange, Secrets own) {
        return "quadrant-page-" + exchange.request.getUri().getPort() + "=" + own.page;
    }

    private HttpHeader setCookie(String cookie) {
        return RawHeader.create(
                "Set-Cookie",
                cookie + "; Path=/; HttpOnly; SameSite=Strict" + (settings.tls() == null ? "" : "; Secure"));
    }

    private static boolean hasCookie(Exchange exchange, String wanted) {
        return Stream.of(exchange.header("Cookie").orElse("").split("; *", -1))
                .anyMatch(cookie -> same(wanted, cookie));
    }

    private static String secret() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private static boolean same(String secret, String given) {
        return MessageDigest.isEqual(secret.getBytes(UTF_8), given.getBytes(UTF_8));
    }
}
