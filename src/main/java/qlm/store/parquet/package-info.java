/**
 * Batches of rows to Parquet and back. The ways in are {@link qlm.store.parquet.PartWriter} and {@link
 * qlm.store.parquet.PartReader}; {@code Seal} is a file's checksum.
 */
@Internal
@NullMarked
package qlm.store.parquet;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
