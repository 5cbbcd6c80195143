package qlm.sweep.task;

/**
 * What is solved in one go: consecutive points of one line of the grid, with a stretch of the job's l and n, by index.
 * Only a run of one point has less than all of l and n, so a run's rows are consecutive in the output.
 */
public record Run(long firstPoint, int points, int firstL, int lCount, int firstN, int nCount) {
    /** So many of this run's points, after skipping some. */
    public Run part(int skipped, int count) {
        return new Run(firstPoint + skipped, count, firstL, lCount, firstN, nCount);
    }

    /** The start of this run that has no more than about so many states. */
    public Run head(int states) {
        int ns = Math.min(nCount, states);
        int ls = Math.min(lCount, states / ns);
        return new Run(firstPoint, Math.min(points, states / (ns * ls)), firstL, ls, firstN, ns);
    }

    public long states() {
        return (long) points * lCount * nCount;
    }
}
