package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The start of the full comparison: enough cases to draw once from each family. */
class RandomProblemsTest {
    private static final List<Case> CASES = RandomCases.draw(1, 175);
    private static final Map<Case, Reference> REFERENCES = new HashMap<>();

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-9, 1e-6})
    void keepsThePromise(double tolerance) {
        Comparison comparison = new Comparison(
                CASES, request -> REFERENCES.computeIfAbsent(request, ReferenceMethod::answer), tolerance);

        assertThat(comparison.passes()).withFailMessage(comparison::report).isTrue();
    }
}
