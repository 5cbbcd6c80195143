package qlm.cli;

import java.io.PrintWriter;
import qlm.job.Job;
import qlm.sweep.Tables;

/** What every command that reads a job tells the user about it. */
final class Messages {
    private Messages() {}

    static void announce(Job job, PrintWriter err) {
        job.warnings().forEach(warning -> err.println("warning: " + warning));
        Tables.notes(job).forEach(note -> err.println("note: " + note));
        err.flush();
    }
}
