package dev.praline.il.source;

import java.util.Locale;

/** Names characters that look like something else, or like nothing. */
public final class Characters {
    private Characters() {}

    /** The message for a character that no token can start with. */
    public static String unexpected(int codePoint) {
        String code = String.format(Locale.ROOT, "U+%04X", codePoint);
        String shown = Character.toString(codePoint);
        return switch (codePoint) {
            case 0x201C, 0x201D, 0x201E -> "curly quote " + shown + " (" + code + "); use a straight \" instead";
            case 0x2018, 0x2019, 0x201A -> "curly quote " + shown + " (" + code + "); use a straight ' instead";
            case 0xA0, 0x202F, 0x2007 -> "non-breaking space (" + code + "); use an ordinary space instead";
            case 0x2013, 0x2014, 0x2212 -> "typographic dash " + shown + " (" + code + "); use - instead";
            case '"' -> "this string has no closing \"";
            case '\'' -> "this character literal is malformed or has no closing '";
            default -> {
                if (codePoint > ' ' && codePoint < 0x7F) {
                    yield "unexpected character '" + shown + "'";
                }
                String name = Character.getName(codePoint);
                yield "unexpected character " + code + (name == null ? "" : " (" + name.toLowerCase(Locale.ROOT) + ")");
            }
        };
    }

    /** Whether a word processor or a web page probably put this character in place of an ASCII one. */
    public static boolean isTypographic(int codePoint) {
        return "\u201C\u201D\u201E\u2018\u2019\u201A\u00A0\u202F\u2007\u2013\u2014\u2212\u200B".indexOf(codePoint) >= 0;
    }
}
