package qlm.solver.tuning;

import java.util.OptionalDouble;
import qlm.solver.Problem;

/** The problems that one unknown runs through, and the energy that a state of theirs is to have. */
public interface Family {
    /** Throws {@code IllegalArgumentException} if this value poses no problem, since the mass or the interval is unsound. */
    Problem at(double value);

    /** Empty for the threshold. */
    OptionalDouble energy();

    /** 1 if the state can only rise through its target as the unknown grows, -1 if only fall, and 0 if that is open. */
    int direction();
}
