package qlm.integration;

import java.time.Instant;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips, by name, each test that would start after QLM_TEST_DEADLINE, in seconds since 1970. Without that, all run. */
final class TimeLimit implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        String deadline = System.getenv("QLM_TEST_DEADLINE");
        if (deadline == null || Instant.now().isBefore(Instant.ofEpochSecond(Long.parseLong(deadline)))) {
            return ConditionEvaluationResult.enabled("there is time");
        }
        String reason = "skipped for lack of time: " + context.getDisplayName();
        System.out.println(reason);
        return ConditionEvaluationResult.disabled(reason);
    }
}
