package qlm.store.reuse;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;

/**
 * What travels from old chunks to new ones: arrays of bytes, each with a key in front. A key names the new chunk, and
 * sorts its parcels. First come the <em>notices</em>, which tell which units will come and so what is left to solve. Then
 * come the rows, a bucket of neighbouring units after another.
 */
public final class Parcels {
    private static final int NOTICE = 0;

    private Parcels() {}

    public static long key(byte[] parcel) {
        return ByteBuffer.wrap(parcel).getLong();
    }

    public static int chunk(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    static long noticeKey(int chunk) {
        return (long) chunk << Integer.SIZE | NOTICE;
    }

    static long rowsKey(int chunk, int bucket) {
        return noticeKey(chunk) + 1 + bucket;
    }

    static boolean isNotice(long key) {
        return (int) key == NOTICE;
    }

    /** Each entry is the offset of a unit that has an answer, or the complement of one that has a row without. */
    static byte[] ofNotice(long key, int[] entries) {
        ByteBuffer parcel =
                ByteBuffer.allocate(Long.BYTES + entries.length * Integer.BYTES).putLong(key);
        parcel.asIntBuffer().put(entries);
        return parcel.array();
    }

    static void readNotice(byte[] parcel, BitSet answered, BitSet unanswered) {
        for (ByteBuffer in = content(parcel); in.hasRemaining(); ) {
            int entry = in.getInt();
            if (entry >= 0) {
                answered.set(entry);
            } else {
                unanswered.set(~entry);
            }
        }
    }

    static byte[] ofRows(long key, List<PackedRow> rows) {
        ByteBuffer parcel = ByteBuffer.allocate(
                        Long.BYTES + rows.stream().mapToInt(PackedRow::bytes).sum())
                .putLong(key);
        rows.forEach(row -> row.writeTo(parcel));
        return parcel.array();
    }

    static void readRows(byte[] parcel, List<PackedRow> into) {
        for (ByteBuffer in = content(parcel); in.hasRemaining(); ) {
            into.add(PackedRow.readFrom(in));
        }
    }

    private static ByteBuffer content(byte[] parcel) {
        return ByteBuffer.wrap(parcel).position(Long.BYTES);
    }
}
