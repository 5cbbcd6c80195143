package qlm.spark;

import qlm.Internal;

/** Hears how a sweep goes. All calls come on the thread that runs the sweep. */
@Internal
public interface SweepListener {
    /** The files of an earlier run have been checked: {@code kept} chunks are sound, {@code damaged} ones are redone. */
    void resumed(int kept, int damaged, int chunks);

    /** So many of the states that are kept were solved by a release with a known fault. */
    void keptDoubtful(long states);

    /**
     * The files of the run that is reused have been checked. Nothing is copied from its {@code damaged} chunks, nor are
     * its {@code doubtful} states, which a release with a known fault solved.
     */
    void checkedSource(int damaged, long doubtful);

    /** Solving starts. Work is in the units of the plan's weights. */
    void started(long work);

    /** The work done and the states solved since the start. */
    void advanced(long work, long states);

    /** An executor runs the scalar kernel. Heard at most once. */
    void lacksVectorModule();
}
