package qlm.cli;

import java.io.PrintWriter;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import qlm.Decimals;
import qlm.potential.NamedPotential;

@Command(name = "potentials", description = "List the named potentials, with their formulas and defaults.")
final class PotentialsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        for (NamedPotential potential : NamedPotential.catalogue()) {
            StringJoiner defaults = new StringJoiner(", ");
            potential.defaults().forEach((name, value) -> defaults.add(name + " = " + Decimals.text(value)));
            out.printf("%-15s%s%n", potential.name(), potential.description());
            out.printf("%-15s%s   with %s%n", "", potential.formula(), defaults);
        }
        return ExitCode.OK;
    }
}
