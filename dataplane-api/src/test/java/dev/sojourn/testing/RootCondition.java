package dev.sojourn.testing;

import com.sun.security.auth.module.UnixSystem;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

final class RootCondition implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return evaluate(new UnixSystem().getUid(), System.getenv("CI"));
    }

    static ConditionEvaluationResult evaluate(long uid, String ci) {
        if (uid == 0) {
            return ConditionEvaluationResult.enabled("running as root");
        }
        String reason = "needs root, to make network namespaces";
        if ("true".equals(ci)) {
            throw new IllegalStateException(reason + "; under CI=true it may not be skipped");
        }
        return ConditionEvaluationResult.disabled(reason);
    }
}
