package dev.legato.cli;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.Formulas;
import dev.legato.solver.Evolution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Reads {@code --times}. */
final class TimesOption {
    private static final String FORM = "T1,T2,... or FIRST:LAST:COUNT, as in 0.5,1,2 or 0:10:101";

    private TimesOption() {}

    /** Returns the times of a list, each of whose items is a time or a range. The solver checks their order. */
    static double[] parse(String typed) {
        String place = "--times " + Summary.printable(typed.length() > 60 ? typed.substring(0, 60) + "..." : typed);
        DoubleStream.Builder times = DoubleStream.builder();
        double total = 0;
        for (String item : typed.split(",", -1)) {
            String[] parts = item.split(":", -1);
            if ((parts.length != 1 && parts.length != 3) || Arrays.stream(parts).anyMatch(String::isBlank)) {
                throw new FormatException(place.strip(), "expected " + FORM);
            }
            double first = Formulas.constant(parts[0], place);
            double last = parts.length == 1 ? first : Formulas.constant(parts[1], place);
            double count = parts.length == 1 ? 1 : Formulas.constant(parts[2], place);
            if (count != Math.rint(count) || count < (first == last ? 1 : 2)) {
                throw new FormatException(
                        place, "COUNT is the number of times, both ends included, so it is a whole number from 2");
            }
            total += count;
            if (total > Evolution.MAX_TIMES) {
                throw new FormatException(place, "there may be at most " + Evolution.MAX_TIMES + " times");
            }
            range(first, last, (int) count, times);
        }
        return times.build().toArray();
    }

    /** Decimal arithmetic gives 0.3 and not 0.30000000000000004, so that a time matches the same one in a formula. */
    private static void range(double first, double last, int count, DoubleStream.Builder times) {
        BigDecimal start = BigDecimal.valueOf(first);
        BigDecimal length = BigDecimal.valueOf(last).subtract(start);
        for (int i = 0; i < count - 1; i++) {
            times.add(start.add(length.multiply(BigDecimal.valueOf(i))
                            .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128))
                    .doubleValue());
        }
        times.add(last);
    }
}
