package qlm.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import qlm.testing.Invocation;

/** Runs a command for its columns. */
final class Commands {
    private Commands() {}

    static Invocation csv(Object... arguments) {
        return Invocation.of(Stream.concat(Arrays.stream(arguments), Stream.of("--format=csv"))
                .toArray());
    }

    /** The cells of a column; of the message, only up to its first comma. */
    static List<String> cells(Invocation command, String column) {
        List<String> lines = command.assertStatus(0).out().lines().toList();
        int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    /** NaN where the cell is empty. */
    static double[] numbers(Invocation command, String column) {
        return cells(command, column).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }
}
