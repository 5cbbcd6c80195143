package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import qlm.Version;
import qlm.testing.DuckDb;
import qlm.testing.Invocation;
import qlm.testing.Manual;

/** The three ways to get qlm: a clone, the archive and the library. */
@ExtendWith(TimeLimit.class)
class InstallationIT {
    @TempDir
    Path temp;

    @Test
    void aFreshCloneBuildsItselfOnceAndRunsEachCommandOfTheReadme() throws IOException {
        Path checkout = cloneWorkingTree("my checkout");
        Path link = Files.createSymbolicLink(temp.resolve("link"), Path.of("my checkout/qlm"));

        try (Child first = Child.start(temp, link, "solve", "-1/r", "--format", "json");
                Child second = Child.start(temp, link, "solve", "-1/r", "--format", "json")) {
            List<Invocation> both =
                    List.of(first.finish().assertStatus(0), second.finish().assertStatus(0));
            assertThat(both)
                    .allSatisfy(solve -> assertThat(solve.out()).startsWith("[").contains("\"ok\""));
            assertThat(both)
                    .filteredOn(solve -> solve.err().contains("Building"))
                    .hasSize(1);
        }

        List<String> commands = Files.readAllLines(Shipped.PROJECT.resolve("README.md")).stream()
                .filter(line -> line.startsWith("./qlm "))
                .toList();
        assertThat(commands).first().asString().startsWith("./qlm run jobs/charmonium.yaml");
        for (String command : commands) {
            assertThat(Child.run(checkout, "sh", "-c", command).assertStatus(0).err())
                    .as(command)
                    .doesNotContain("Building", "WARN", "INFO", "lacks the Vector API");
        }

        assertTheManualsRowsAndQueriesHold(checkout);

        Files.writeString(checkout.resolve("src/main/java/qlm/Broken.java"), "not Java");
        Invocation stale = Child.run(temp, link, "--version").assertStatus(1);
        assertThat(stale.err()).contains("Broken.java", "the build failed");
        assertThat(stale.out()).isEmpty();
    }

    @Test
    void theArchiveRunsTheMainJobOutsideTheCheckout() throws IOException {
        Path archive = Shipped.PROJECT.resolve("target/qlm-" + Version.current() + "-bin.tar.gz");
        assumeTrue(Files.exists(archive), "skipped: only -Pdist builds the archive");
        Path place = Files.createDirectory(temp.resolve("my tools"));
        Child.run(place, "tar", "xzf", archive).assertStatus(0);
        Path home = place.resolve("qlm-" + Version.current());

        Child.run(temp, home.resolve("bin/qlm"), "run", home.resolve("jobs/charmonium.yaml"), "--strict")
                .assertStatus(0);

        assertThat((Long) DuckDb.contents(temp.resolve("out/charmonium")).get(0))
                .isGreaterThanOrEqualTo(100_000);
    }

    /** Installs into a repository of its own, so that the user's is left as it was. */
    @Test
    void anOutsideProjectCallsTheSolverAndPullsInNoSpark() throws IOException {
        Child.run(Shipped.PROJECT, "cp", "-R", "src/test/resources/outside-project", temp)
                .assertStatus(0);
        Path project = temp.resolve("outside-project");
        Manual.saveExample("Hydrogen", project.resolve("src/main/java"));
        Files.copy(Shipped.PROJECT.resolve("target/qlm-" + Version.current() + ".jar"), project.resolve("qlm.jar"));
        Files.copy(Shipped.PROJECT.resolve("pom.xml"), project.resolve("qlm.pom"));
        String maven = "-Dmaven.repo.local=../repository -Dqlm.version=" + Version.current() + " ";

        Child.maven(project, maven + "install:install-file -Dfile=qlm.jar -DpomFile=qlm.pom");
        Child.maven(project, maven + "compile dependency:build-classpath -Dmdep.outputFile=classpath");

        String classPath = Files.readString(project.resolve("classpath"));
        assertThat(classPath.split(File.pathSeparator))
                .extracting(jar -> Path.of(jar).getFileName().toString().replaceFirst("-\\d.*", ""))
                .containsExactlyInAnyOrder("qlm", "hipparchus-core", "jspecify");
        Object[] command = Shipped.java("-cp", "target/classes" + File.pathSeparator + classPath, "Hydrogen")
                .toArray();
        assertThat(Double.parseDouble(
                        Child.run(project, command).assertStatus(0).out()))
                .isCloseTo(-2.0 / 9, within(1e-12));
    }

    private static void assertTheManualsRowsAndQueriesHold(Path checkout) throws IOException {
        List<List<Object>> rows =
                DuckDb.query("SELECT concat_ws(' ', point, a, b, mc, mass, l, n, status, printf('%.11f', energy)) FROM "
                        + DuckDb.results(checkout.resolve("out/charmonium")) + " WHERE a = 0.5");
        assertThat(Manual.blocks("README.md", "text").get(0).lines().skip(1))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(rows).contains(List.of(row.replaceAll(" +", " "))));
        for (String query : Manual.blocks("docs/output.md", "sql")) {
            assertThat(DuckDb.query(query.replace("'out/", "'" + checkout + "/out/")))
                    .as(query)
                    .isNotEmpty();
        }
    }

    /** Commits the files as they are now to a new repository, and clones that by its URL. */
    private Path cloneWorkingTree(String name) throws IOException {
        assumeTrue(Child.canRun("git"), "skipped: there is no git");
        Path origin = Files.createDirectory(temp.resolve("origin"));
        Child.run(Shipped.PROJECT, "cp", "-R", "qlm", "pom.xml", ".gitignore", ".mvn", "src", "conf", "jobs", origin)
                .assertStatus(0);
        String commit = "git -c user.name=test -c user.email=test@localhost commit --no-gpg-sign -qm test";
        Child.run(origin, "sh", "-c", "git init -q && git add . && " + commit).assertStatus(0);
        Child.run(temp, "git", "clone", origin.toUri(), name).assertStatus(0);
        return temp.resolve(name);
    }
}
