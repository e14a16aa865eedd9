import java.math.BigDecimal;

/** Every method compiles, and every one is wrong. Hover over a finding or a number, and try the quick fixes. */
class Savings {
    static final double RATE = 0.1;

    // Powers

    static int bufferSize() {
        return 2 ^ 16;
    }

    static long combinations() {
        return (long) Math.pow(13, 15);
    }

    static double monthlyGrowth(double yearlyGrowth) {
        return Math.pow(yearlyGrowth, 1 / 12);
    }

    // Integers

    static long noticePeriodMillis() {
        return 30 * 24 * 60 * 60 * 1000;
    }

    static double shareSaved(int saved, int earned) {
        return saved / earned;
    }

    static String branchFor(String customer, String[] branches) {
        return branches[Math.abs(customer.hashCode()) % branches.length];
    }

    // Conversion and comparison

    static int toCents(double price) {
        return (int) (price * 100);
    }

    static boolean isPaidOff(double paid, double owed) {
        return paid * (1 + RATE) == owed;
    }

    static boolean isSameAccount(Long first, Long second) {
        return first == second;
    }

    // Libraries

    static BigDecimal fee() {
        return new BigDecimal(0.35);
    }
}
