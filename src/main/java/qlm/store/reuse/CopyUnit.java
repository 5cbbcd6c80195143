package qlm.store.reuse;

import qlm.job.Job;
import qlm.sweep.Tables;

/** The rows that are copied together or not at all. */
enum CopyUnit {
    STATE,

    /** The states of one point and l: with {@code n: all}, only the whole list shows that none is missing. */
    SPECTRUM,

    /** All the rows of a point, where they depend on each other. */
    POINT;

    static CopyUnit of(Job job) {
        if (Tables.of(job).size() > 1 || job.derived().usesLevels()) {
            return POINT;
        }
        return job.selection().n().isPresent() ? STATE : SPECTRUM;
    }
}
