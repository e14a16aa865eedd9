import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.TreeMap;

/** Gives generated programs their arguments, and keeps the extremes of what each probe sees. */
class Probe {
    private static final Scanner input = new Scanner(System.in);
    private static final long[] settings = readIntegers();
    private static final long[] integers = readIntegers();
    private static final double[] floats =
        Arrays.stream(input.nextLine().split(" ")).mapToDouble(Double::parseDouble).toArray();
    private static final RuntimeException FAILURE = new RuntimeException();
    private static final Map<Integer, Seen> seen = new TreeMap<>();
    private static long fuel;

    static final Random random = new Random(settings[0]);

    private static class Seen {
        long count;
        Number min, max;
        boolean integer, nan, fraction;
    }

    private static long[] readIntegers() {
        return Arrays.stream(input.nextLine().split(" ")).mapToLong(Long::parseLong).toArray();
    }

    static long whole() { return integers[random.nextInt(integers.length)]; }
    static double real() { return floats[random.nextInt(floats.length)]; }
    static String text() { return "abc".repeat(random.nextInt(4)); }
    static List<String> items() { return Collections.nCopies(random.nextInt(4), ""); }

    static void fail() { throw FAILURE; }
    static void perhapsFail() { if (random.nextInt(4) == 0) fail(); }
    static void tick() { if (--fuel < 0) fail(); }

    static void repeat(Runnable program) {
        for (int run = 0; run < settings[1]; run++) {
            fuel = settings[2];
            try {
                program.run();
            } catch (RuntimeException ended) {
                // What the probes saw until then still counts.
            }
        }
    }

    private static Seen count(int probe) {
        Seen values = seen.computeIfAbsent(probe, key -> new Seen());
        values.count++;
        return values;
    }

    static boolean see(int probe, long value) {
        Seen values = count(probe);
        values.integer = true;
        if (values.min == null || value < values.min.longValue()) values.min = value;
        if (values.max == null || value > values.max.longValue()) values.max = value;
        return true;
    }

    static boolean see(int probe, double value) {
        Seen values = count(probe);
        values.nan |= Double.isNaN(value);
        if (Double.isNaN(value)) return true;
        values.fraction |= value != Math.floor(value);
        if (values.min == null || value < values.min.doubleValue()) values.min = value;
        if (values.max == null || value > values.max.doubleValue()) values.max = value;
        return true;
    }

    static void unwrapped(int probe, int wrapped, long exact) { see(probe, exact); }

    static void print() {
        StringBuilder out = new StringBuilder();
        seen.forEach((probe, values) -> {
            out.append(probe + " " + values.count + (values.integer ? " integer" : " float"));
            out.append(values.nan ? " 1" : " 0").append(values.fraction ? " 1" : " 0");
            out.append(values.min == null ? "\n" : " " + values.min + " " + values.max + "\n");
        });
        System.out.print(out);
    }
}
