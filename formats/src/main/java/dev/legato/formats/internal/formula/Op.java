package dev.legato.formats.internal.formula;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** What a node computes. A truth value is 1 or 0, or NaN if it rests on a NaN, so that no comparison hides one. */
enum Op {
    CONSTANT,
    COORDINATE,
    PARAMETER,
    /** A function known only by its values. */
    SAMPLED,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    NEGATE,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    EXP,
    LOG,
    LOG2,
    LOG10,
    SQRT,
    CBRT,
    ERF,
    ERFC,
    ABS,
    SIGN,
    FLOOR,
    CEIL,
    ROUND,
    MOD,
    MIN,
    MAX,
    /** This and the next four take a constant order first. */
    SINC,
    BESSEL_J,
    BESSEL_Y,
    BESSEL_I,
    BESSEL_K,
    LESS,
    LESS_OR_EQUAL,
    EQUAL,
    IF;

    /** Returns how many operands it takes. */
    int operands() {
        return switch (this) {
            case CONSTANT, COORDINATE, PARAMETER, SAMPLED -> 0;
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, ATAN2, MOD, MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> 2;
            case SINC, BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K -> 2;
            case IF -> 3;
            default -> 1;
        };
    }

    boolean isBessel() {
        return this == BESSEL_J || this == BESSEL_Y || this == BESSEL_I || this == BESSEL_K;
    }

    /** Returns whether it is constant between its jumps, whatever its operands are. */
    boolean isStepwise() {
        return switch (this) {
            case SIGN, FLOOR, CEIL, ROUND, LESS, LESS_OR_EQUAL, EQUAL -> true;
            default -> false;
        };
    }

    /** Returns the operation's value. Operands that it does not take are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Special.asinh(a);
            case ACOSH -> Special.acosh(a);
            case ATANH -> Special.atanh(a);
            case LOG2 -> Special.log2(a);
            case CBRT -> Math.cbrt(a);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ROUND -> Math.rint(a);
            case MOD -> Special.mod(a, b);
            case SINC -> Special.sinc(a, b);
            case BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K -> Bessel.of(this, a, b);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> truth(a < b, a, b);
            case LESS_OR_EQUAL -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case IF -> select(a, b, c);
            case CONSTANT, COORDINATE, PARAMETER, SAMPLED -> throw new IllegalStateException(this + " is a leaf");
        };
    }

    static double select(double condition, double then, double otherwise) {
        if (condition == 0) {
            return otherwise;
        }
        return Double.isNaN(condition) ? condition : then;
    }

    private static double truth(boolean holds, double a, double b) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }
}
