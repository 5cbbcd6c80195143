package qlm.potential;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;

/** The functions of one argument that a formula may call. */
enum Elementary {
    EXP(StrictMath::exp, "exp"),
    EXPM1(StrictMath::expm1, "expm1"),
    LN(StrictMath::log, "ln", "log"),
    LOG10(StrictMath::log10, "log10"),
    SQRT(Math::sqrt, "sqrt"),
    ABS(Math::abs, "abs"),
    SIN(StrictMath::sin, "sin"),
    COS(StrictMath::cos, "cos"),
    TAN(StrictMath::tan, "tan"),
    SINH(StrictMath::sinh, "sinh"),
    COSH(StrictMath::cosh, "cosh"),
    TANH(StrictMath::tanh, "tanh"),
    SECH(x -> 1 / StrictMath.cosh(x), "sech"),
    ATAN(StrictMath::atan, "atan"),
    ERF(Erf::erf, "erf");

    private final DoubleUnaryOperator value;
    private final List<String> spellings;

    Elementary(DoubleUnaryOperator value, String... spellings) {
        this.value = value;
        this.spellings = List.of(spellings);
    }

    /** The names that call this function, the usual one first. */
    List<String> spellings() {
        return spellings;
    }

    double apply(double x) {
        return value.applyAsDouble(x);
    }
}
