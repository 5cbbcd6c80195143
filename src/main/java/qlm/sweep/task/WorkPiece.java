package qlm.sweep.task;

import java.io.Serializable;

/** One of the {@link Task#pieces} of a point. */
public record WorkPiece(long point, int index) implements Serializable {}
