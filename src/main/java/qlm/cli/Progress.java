package qlm.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import qlm.spark.SweepListener;
import qlm.store.Provenance;

/** Shows how a sweep goes: one bar on a terminal, and a plain line now and then in a log. */
final class Progress implements SweepListener, AutoCloseable {
    /** The launcher sets this if standard error is a terminal, which Java cannot tell. */
    private static final String TERMINAL_COLUMNS = "qlm.terminal.columns";

    private static final int BAR_MILLIS = 200;
    private static final int LINE_MILLIS = 5_000;
    private static final int USUAL_COLUMNS = 80;
    private static final int WIDEST_BAR = 110;

    private final PrintWriter err;
    private final @Nullable Integer columns;
    private final AtomicReference<String> lastLine = new AtomicReference<>("");
    private @Nullable ProgressBar bar;

    Progress(PrintWriter err) {
        this(err, Integer.getInteger(TERMINAL_COLUMNS));
    }

    /** Progress for a terminal of that many columns, or for a log if there are none. */
    Progress(PrintWriter err, @Nullable Integer columns) {
        this.err = err;
        this.columns = columns;
    }

    @Override
    public void resumed(int kept, int damaged, int chunks) {
        String redone = damaged > 0 ? "; " + damaged + " damaged, to be redone" : "";
        err.println("Resuming: " + kept + " of " + chunks + " chunks are done" + redone + ".");
    }

    @Override
    public void keptDoubtful(long states) {
        err.printf(
                Locale.ROOT,
                "warning: %,d of the states that are kept were solved by %s. To solve them again, run with --overwrite;"
                        + " or give --out a new folder and --reuse this one, which copies the newer rows only.%n",
                states,
                Provenance.DOUBT);
    }

    @Override
    public void checkedSource(int damaged, long doubtful) {
        if (damaged > 0) {
            err.println("warning: " + damaged + " of the reused run's chunks are damaged, and are not copied.");
        }
        if (doubtful > 0) {
            err.printf(
                    Locale.ROOT,
                    "note: %,d of the reused run's states are not copied, since they were solved by %s.%n",
                    doubtful,
                    Provenance.DOUBT);
        }
    }

    @Override
    public synchronized void started(long work) {
        ProgressBarBuilder builder = new ProgressBarBuilder().setInitialMax(work);
        if (columns == null) {
            builder.setUpdateIntervalMillis(LINE_MILLIS)
                    .setRenderer((state, width) -> plainLine(state))
                    .setConsumer(new DelegatingProgressBarConsumer(this::log, USUAL_COLUMNS));
        } else {
            int width = Math.min(columns > 1 ? columns : USUAL_COLUMNS, WIDEST_BAR) - 1;
            builder.setUpdateIntervalMillis(BAR_MILLIS)
                    .continuousUpdate()
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> err.append('\r').append(line).flush(), width));
        }
        bar = builder.build();
    }

    @Override
    public synchronized void advanced(long work, long states) {
        if (bar != null && work > bar.getCurrent()) {
            double seconds = Math.max(bar.getElapsedAfterStart().toMillis(), 1) / 1e3;
            bar.setExtraMessage(String.format(Locale.ROOT, "%,.0f states/s", states / seconds));
            bar.stepTo(work);
        }
    }

    @Override
    public void lacksVectorModule() {
        err.println((columns == null ? "" : "\n")
                + "note: an executor lacks the Vector API, and runs the slower scalar kernel. To turn it on, give"
                + " spark-submit --conf spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector"
                + " (in local mode, --driver-java-options).");
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            if (columns != null) {
                err.println();
            }
        }
    }

    /** The library renders its last state more than once. */
    private void log(String line) {
        if (!line.equals(lastLine.getAndSet(line))) {
            err.println(line);
        }
    }

    private static String plainLine(ProgressState state) {
        double done = state.getNormalizedProgress();
        if (done == 0) {
            return "Solving: 0%";
        }
        Duration left =
                Duration.ofMillis(Math.round(state.getElapsedAfterStart().toMillis() * (1 - done) / done));
        return String.format(
                Locale.ROOT,
                "Solving: %d%%, %s, %d:%02d:%02d left",
                (int) (100 * done),
                state.getExtraMessage(),
                left.toHours(),
                left.toMinutesPart(),
                left.toSecondsPart());
    }
}
