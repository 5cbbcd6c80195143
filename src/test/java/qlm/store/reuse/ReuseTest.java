package qlm.store.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.Version;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.Claim;
import qlm.store.JobLoader;
import qlm.store.Location;
import qlm.store.OutputFolder;
import qlm.store.PartLabel;
import qlm.sweep.Plan;
import qlm.sweep.Sweep;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;

/** Which rows are copied, and that a grown sweep has the rows of a fresh one. A list stands in for Spark's shuffle. */
class ReuseTest {
    /** How a state was found depends on its neighbours. */
    private static final Set<String> EFFORT = Set.of(
            "iterations",
            "last_correction",
            "mismatch",
            "warm_start",
            "matching_point",
            "domain_from",
            "domain_to",
            "panels",
            "evaluations");

    @TempDir
    Path temp;

    /** The old job and the new one share the first cell's keys. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        potential: -z/r, n: 1..2 | parameters: {z: {from: 1, to: 2, step: 0.1}} | parameters: {z: {from: 0.5, to: 3, step: 0.05}} | 22
        potential: -z/r | parameters: {z: {from: 1, to: 100, count: 11, scale: log}} | parameters: {z: {from: 100, to: 1, count: 21, scale: log}} | 11
        potential: -z/r, parameters: {z: [1, 2]} | l: [0, 2], n: 2..3 | l: 1..3, n: 1..4 | 4
        potential: -z/r | parameters: {z: [3, 1, 3, 7]} | parameters: {z: [1, 2, 3, 1]} | 3
        potential: -z/r, parameters: {z: 1} | mass: 2 | mass: [1, 2] | 1
        potential: -z/r, parameters: {z: [1, 2, 3]} | mass: 2*z | mass: z^2 | 1
        potential: -z/r, parameters: {z: [1, 2]} | tolerance: 1e-12 | tolerance: 1e-8 | 2
        potential: a*x^2 + b*x^4, n: 1..3 | parameters: {a: {from: 1, to: 2, count: 101}, b: {from: 0, to: 0.9, step: 0.01}} | parameters: {a: {from: 1, to: 2, count: 101}, b: {from: 0, to: 1.5, step: 0.01}} | 27573
        potential: a*x^2 + b*x^4, parameters: {a: {from: 1, to: 2}, b: {from: 0, to: 1}} | sample: {count: 8} | sample: {count: 20} | 8
        potential: -g*exp(-r), n: 1..2 | parameters: {g: [0.1, 1]} | parameters: {g: [0.1, 1, 9]} | 4
        potential: c*x^2 | parameters: {c: [-1, 1]} | parameters: {c: [-1, 1, 2]} | 1
        potential: -g*exp(-x^2), parameters: {g: [1, 30]} | n: all | n: 1..3 | 4
        potential: -z/r, n: all, below: -0.04 | parameters: {z: [0.1, 1]}, l: 0..1 | parameters: {z: [0.1, 1, 2]}, l: 0..2 | 7
        potential: -z/r, parameters: {z: [1, 2]}, l: 0..2, n: 1..3 | where: n > l | where: l > 0 | 6
        potential: k*x^2, n: 1..3, transitions: {dipole: x}, observables: {x2: x^2}, wavefunction: [-1, 0.5] | parameters: {k: [-1, 2, 4]} | parameters: {k: [-1, 1, 2, 3, 4, 5]} | 6
        potential: k*x^2, n: 1..3, derived: {spacing: energy - level(n - 1)} | parameters: {k: [2]} | parameters: {k: [1, 2, 3]} | 3
        potential: k*x^2, parameters: {k: 2}, derived: {twice: 2*energy} | n: 2 | n: 1..3 | 1
        task: scattering, potential: -2*exp(-r) | energy: [0.5, 1], l: 0..1 | energy: [0.25, 0.5, 1], l: 1..2 | 2
        """)
    void theGrownSweepHasTheRowsOfAFreshOne(String shared, String old, String grown, long copied) throws IOException {
        Job job = job(shared, grown);

        assertThat(grow(sweep(job(shared, old)), job)).isEqualTo(copied);

        Cells fresh = new Cells();
        new Sweep(job).runAll(fresh);
        Cells found = new Cells();
        OutputFolder run = OutputFolder.open(folder("new"));
        for (var table : run.tables()) {
            assertThat(run.read(table, found).isComplete()).isTrue();
        }
        assertThat(found.byTable.keySet()).isEqualTo(fresh.byTable.keySet());
        fresh.byTable.forEach((table, rows) -> {
            assertThat(found.byTable.get(table)).hasSameSizeAs(rows);
            for (int i = 0; i < rows.size(); i++) {
                assertAgree(found.byTable.get(table).get(i), rows.get(i));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        n: 1 | potential: x^2 | potential: x^4 | potential: was x^2, is now x^4
        potential: x^2 | n: 1 | interval: [-1, 1] | interval: was not given
        potential: x^2 | n: 1 | units: {energy: eV, length: nm, mass: me} | units
        potential: x^2 | tolerance: 1e-8 | tolerance: 1e-10 | tolerance: was 1e-8, is now tighter
        potential: x^2 | observables: {m: x^2} | observables: {m: x^4} | observable m
        potential: x^2 | derived: {d: energy} | derived: {d: 2*energy} | derived d
        potential: x^2 | n: 1 | history: true | history
        potential: k*x^2, parameters: {k: 2}, derivatives: [k] | mass: 2*k | mass: k^2 | mass: was 2*k
        potential: -9*exp(-x^2) | n: 1..2 | n: all | whole list
        potential: x^2, n: all | below: 2 | below: 5 | below: was 2
        potential: x^2, transitions: {d: x} | n: 1..2 | n: 1..3 | tie a point's states together
        potential: x^2, derived: {d: level(3)} | n: 1..2 | n: 1..3 | tie a point's states together
        potential: -2*exp(-r) | n: 1 | task: scattering, energy: 1 | task
        """)
    void otherPhysicsIsRefusedWithWhatDiffers(String shared, String old, String changed, String reason)
            throws IOException {
        Location source = sweep(job(shared, old));

        assertThatThrownBy(() -> Reuse.of(source, job(shared, changed), folder("new")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cannot reuse", reason);
    }

    @Test
    void aTableWithOtherContentIsOtherPhysics() throws IOException {
        StringBuilder points = new StringBuilder();
        for (int x = -10; x <= 10; x++) {
            points.append(x).append(' ').append(x * x).append('\n');
        }
        Path curve = Files.writeString(temp.resolve("curve.dat"), points);
        String keys = "potential: {table: '" + curve + "', coordinate: x}";
        Location source = sweep(job(keys, "n: 1"));
        assertThat(grow(source, job(keys, "n: 1..2"))).isEqualTo(1);

        Files.writeString(curve, points.toString().replace("\n2 4\n", "\n2 4.01\n"));

        assertThatThrownBy(() -> Reuse.of(source, job(keys, "n: 1..2"), folder("other")))
                .hasMessageContaining("potential: was");
    }

    @Test
    void theNewFolderMayNotBeOrLieInTheOldOneUnderAnyName() throws IOException {
        Job job = job("potential: x^2", "n: 1");
        Location source = sweep(job);
        Files.createSymbolicLink(temp.resolve("link"), temp.resolve("old"));

        for (String name : List.of("old", "old/", "link", "link/more", "old/../old")) {
            assertThatThrownBy(() -> Reuse.of(source, job, folder(name))).hasMessageContaining("never changed");
        }
        assertThat(Reuse.of(source, job, folder("older"))).hasToString(source.toString());
    }

    private static void assertAgree(Map<String, Object> found, Map<String, Object> fresh) {
        fresh.forEach((column, expected) -> {
            Object cell = found.get(column);
            if (EFFORT.contains(column) || column.endsWith("_error")) {
                assertThat(cell == null).as(column).isEqualTo(expected == null);
            } else if (expected instanceof Double number) {
                double error = fresh.get(column + "_error") instanceof Double bound
                        ? bound + (Double) found.get(column + "_error")
                        : 1e-9;
                assertThat((Double) cell).as(column).isCloseTo(number, within(error));
            } else if (expected instanceof double[] list) {
                assertThat((double[]) cell).as(column).containsExactly(list, within(1e-9));
            } else {
                assertThat(cell).as(column).isEqualTo(expected);
            }
        });
    }

    private static Job job(String shared, String own) {
        return JobLoader.parse(("{" + shared + ", " + own + "}").getBytes(UTF_8), List.of());
    }

    private Location folder(String name) {
        return Location.of(temp + "/" + name);
    }

    private Location sweep(Job job) throws IOException {
        try (Claim claim = Claim.take(folder("old"), job, false)) {
            for (int chunk = 0; chunk < claim.plan().chunks(); chunk++) {
                claim.parts().compute(job, chunk);
            }
        }
        return folder("old");
    }

    /** Returns how many states were copied. */
    private long grow(Location old, Job job) throws IOException {
        Reuse reuse = Reuse.of(old, job, folder("new"));
        Plan plan = Plan.of(job);
        List<byte[]> parcels = new ArrayList<>();
        for (int chunk : reuse.begunChunks()) {
            reuse.parcels(job, plan, chunk, wanted -> true).forEachRemaining(parcels::add);
        }
        Collections.shuffle(parcels, new Random(1));
        parcels.sort(Comparator.comparingLong(Parcels::key));
        long copied = 0;
        try (Claim claim = Claim.take(folder("new"), job, false)) {
            for (int chunk = 0; chunk < plan.chunks(); chunk++) {
                int address = chunk;
                var delivered = parcels.stream()
                        .filter(parcel -> Parcels.chunk(Parcels.key(parcel)) == address)
                        .iterator();
                PartLabel label =
                        claim.parts().write(job, chunk, Reuse.merge(job, plan, chunk, delivered, Version.current()));
                copied += label.provenance().copied();
            }
        }
        return copied;
    }

    private static final class Cells implements RowSink {
        final Map<String, List<Map<String, Object>>> byTable = new HashMap<>();

        @Override
        public void accept(RowBatch batch) {
            for (int row = 0; row < batch.size(); row++) {
                Map<String, Object> cells = new HashMap<>();
                for (int column = 0; column < batch.table().columns().size(); column++) {
                    cells.put(batch.table().columns().get(column).name(), batch.get(column, row));
                }
                byTable.computeIfAbsent(batch.table().name(), name -> new ArrayList<>())
                        .add(cells);
            }
        }
    }
}
