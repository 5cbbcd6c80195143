package qlm.sweep.task;

import java.io.Serializable;

/** One of the {@link Task#pieces} of a point. */
public record Piece(long point, int index) implements Serializable {}
