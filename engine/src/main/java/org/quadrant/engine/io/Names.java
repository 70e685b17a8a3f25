package org.quadrant.engine.io;

import java.util.regex.Pattern;

/** What counts as a name, in trees and maps alike. */
public final class Names {
    private static final Pattern MISSING = Pattern.compile(
            "(?i)<?#?n[/.]?a\\.?>?|na[ _]na|n[/.]d\\.?|nan|null|none|nil|missing|tbd|\\(blank\\)"
                    + "|un(known|defined|assigned|identified|determined)|not[ _]available|\\\\N|[?.*\\p{Pd}]+|#NV|#[A-Z/0]+[!?]");

    /** A terminal's colour codes, control and format characters, and the few letters and marks that are drawn as nothing. */
    private static final Pattern UNSEEN = Pattern.compile("\\e\\[[\\d;]*+[mK]|[\\x00-\\x08\\x0E-\\x1F\\x7F\\p{Cf}"
            + "\\x{34F}\\x{115F}\\x{1160}\\x{2800}\\x{3164}\\x{FE00}-\\x{FE0F}\\x{FFA0}]");

    private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\x85]");

    private Names() {}

    /** Tells whether the text is what R, a spreadsheet, a database or a person writes for no value. */
    public static boolean isMissing(String text) {
        return MISSING.matcher(text).matches();
    }

    /** Returns the name as it looks: without invisible characters or outer spaces, and with every space a plain one. */
    public static String visible(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > '~' || name.charAt(i) < ' ') {
                return SPACE.matcher(UNSEEN.matcher(name).replaceAll(""))
                        .replaceAll(" ")
                        .strip();
            }
        }
        return name.strip();
    }
}
