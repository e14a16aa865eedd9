/** Every method compiles, and every one is wrong. Hover over a warning or a number, and try the quick fixes. */
class Savings {
    static final double RATE = 0.1;

    static int bufferSize() {
        return 2 ^ 16;
    }

    static long combinations() {
        return (long) Math.pow(13, 15);
    }

    static boolean isPaidOff(double paid, double owed) {
        return paid * (1 + RATE) == owed;
    }

    static double monthlyGrowth(double yearlyGrowth) {
        return Math.pow(yearlyGrowth, 1 / 12);
    }
}
