package qlm.job.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Turns a file as any editor or spreadsheet saved it into plain text with {@code \n} line ends. A byte-order mark
 * decides the encoding; without one it is UTF-16 if every other byte is zero, UTF-8 if that fits, else Windows-1252.
 * Other single-byte code pages agree with that one on all that a number or a key is made of.
 */
public final class TextDecoder {
    private static final int SNIFFED_BYTES = 512;

    private TextDecoder() {}

    public static String decode(String file, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(file + " is a workbook or an archive; save it as CSV or plain text");
        }
        String text = new String(bytes, charset(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file + " is not a text file; save it as plain text, best in UTF-8");
        }
        return text.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\f', ' ')
                .replace('\u00A0', ' ') // no-break spaces, from web pages
                .replace('\u202F', ' ')
                .replace('\u2009', ' ') // thin, figure and en spaces, from typeset tables
                .replace('\u2007', ' ')
                .replace('\u2002', ' ')
                .replace("\u200B", "") // zero-width space
                .replace("\uFEFF", "") // byte-order marks, also where files were joined
                .replace("\u001A", ""); // DOS's end of file
    }

    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || isMostlyZero(bytes, 1)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || isMostlyZero(bytes, 0)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252");
    }

    private static boolean isMostlyZero(byte[] bytes, int parity) {
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        int zeros = 0;
        for (int i = parity; i < length; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > length / 4;
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder strict = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = strict.decode(in, scratch.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
