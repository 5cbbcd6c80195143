package qlm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import qlm.cli.Main;

/** What a command did. */
public record Invocation(int status, String out, String err) {
    /** Runs a qlm command in this JVM. */
    public static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    public Invocation assertStatus(int expected) {
        assertThat(status).as("the exit status, after:%n%s%s", out, err).isEqualTo(expected);
        return this;
    }
}
