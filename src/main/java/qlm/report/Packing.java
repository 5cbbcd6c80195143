package qlm.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Map;

/** The ways in which a page holds an array of numbers: as base64 of one of JavaScript's typed arrays. */
enum Packing {
    /** Every bit. */
    DOUBLE("Float64Array", Double.BYTES),
    /** Seven digits. */
    FLOAT("Float32Array", Float.BYTES),
    /** Whole numbers from 0 to 255. */
    BYTE("Uint8Array", 1);

    private final String arrayType;
    private final int bytes;

    Packing(String arrayType, int bytes) {
        this.arrayType = arrayType;
        this.bytes = bytes;
    }

    /** What one number adds to the size of a page. */
    double pageBytes() {
        return bytes * 4.0 / 3;
    }

    /** The JSON object that the page's script turns back into an array. */
    Map<String, Object> pack(double[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(bytes * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (this) {
                case DOUBLE -> buffer.putDouble(value);
                case FLOAT -> buffer.putFloat((float) value);
                case BYTE -> buffer.put((byte) value);
            }
        }
        return Map.of("array", arrayType, "base64", Base64.getEncoder().encodeToString(buffer.array()));
    }
}
