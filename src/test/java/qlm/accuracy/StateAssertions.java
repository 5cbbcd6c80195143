package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import qlm.solver.State;
import qlm.solver.Status;

/** Relations between states that hold to within their own error estimates. */
final class StateAssertions {
    private StateAssertions() {}

    /** Both give the same verdict and, if that is an energy, the second's is the first's plus the shift. */
    static void assertShifted(State first, State second, double shift, String context) {
        assertThat(second.n()).as(context).isEqualTo(first.n());
        assertThat(second.status())
                .as("%s, n = %d: %s / %s", context, first.n(), first.message(), second.message())
                .isEqualTo(first.status())
                .isNotEqualTo(Status.NOT_CONVERGED);
        if (first.status() == Status.OK) {
            double expected = first.energy() + shift;
            double slack = first.energyError() + second.energyError() + Math.ulp(expected);
            assertThat(second.energy()).as("%s, n = %d", context, first.n()).isCloseTo(expected, within(slack));
        }
    }

    static void assertSame(List<State> first, List<State> second, String context) {
        assertThat(second).as(context).hasSameSizeAs(first);
        for (int i = 0; i < first.size(); i++) {
            assertShifted(first.get(i), second.get(i), 0, context);
        }
    }

    /** The upper state is no lower than the other, or is not bound. */
    static void assertOrdered(State lower, State upper, String context) {
        String described = context + ": " + lower.message() + " / " + upper.message();
        assertThat(List.of(lower.status(), upper.status())).as(described).isSubsetOf(Status.OK, Status.NO_BOUND_STATE);
        if (upper.status() == Status.OK) {
            assertThat(lower.status()).as(described).isEqualTo(Status.OK);
            assertThat(lower.energy() - lower.energyError())
                    .as(context)
                    .isLessThanOrEqualTo(upper.energy() + upper.energyError());
        }
    }
}
