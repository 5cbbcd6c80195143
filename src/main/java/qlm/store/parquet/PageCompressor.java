package qlm.store.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.xerial.snappy.Snappy;

/** Snappy, with working space that all the pages of a file share. */
final class PageCompressor {
    private byte[] plain = {};
    private byte[] packed = {};

    /** Compresses {@code head} followed by what remains of {@code body}. */
    byte[] compress(byte[] head, ByteBuffer body) throws IOException {
        int size = head.length + body.remaining();
        if (plain.length < size) {
            plain = new byte[2 * size];
            packed = new byte[Snappy.maxCompressedLength(plain.length)];
        }
        ByteBuffer.wrap(plain).put(head).put(body);
        return Arrays.copyOf(packed, Snappy.compress(plain, 0, size, packed, 0));
    }
}
