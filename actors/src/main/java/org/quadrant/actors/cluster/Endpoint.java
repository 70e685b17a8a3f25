package org.quadrant.actors.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/** A host and a port, as users write them. */
public record Endpoint(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+\\]):)?(\\d{1,5})");

    /** A port alone is on loopback. */
    public static Endpoint parse(String text) {
        Matcher matcher = FORM.matcher(text);
        if (!matcher.matches() || Integer.parseInt(matcher.group(2)) > 65_535) {
            throw new Refusal("expected HOST:PORT or PORT, not " + Phrases.quoted(text) + ".");
        }
        return new Endpoint(
                Objects.requireNonNullElse(matcher.group(1), "127.0.0.1"), Integer.parseInt(matcher.group(2)));
    }

    /** Pekko knows a node by the text of its address, so both ends turn names into numbers. */
    Endpoint numeric() {
        InetAddress address = address();
        if (address.isAnyLocalAddress()) {
            throw new Refusal(this + ": workers need one address to join. Give this machine's name or address.");
        }
        String number = address.getHostAddress();
        return new Endpoint(number.contains(":") ? "[" + number + "]" : number, port);
    }

    @SuppressWarnings("AddressSelection") // Both ends take the first.
    InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new Refusal("there is no host called " + Phrases.quoted(host) + ".");
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
