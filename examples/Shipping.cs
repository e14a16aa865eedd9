using System;

// Every method compiles, and every one is wrong. Hover over a finding or a number, and try the quick fixes.
static class Shipping
{
    const float KilogramsPerPound = 0.4536f;

    // Powers

    static int GramsPerTonne() => 10 ^ 6;

    static long TrackingCodes() => (long)Math.Pow(35, 12);

    static double CubeSide(double volume) => Math.Pow(volume, 1 / 3);

    // Integers

    static long LabelStoreBytes(int megabytes) => megabytes * 1024 * 1024;

    static double Pallets(int boxes, int perPallet) => Math.Ceiling((double)(boxes / perPallet));

    // Comparison

    static bool IsAtLimit(float pounds, float limit) => pounds * KilogramsPerPound == limit;

    static bool IsUnweighed(double weight) => weight == double.NaN;

    static int Discount(int percent) => Math.Min(0, Math.Max(100, percent));

    // Libraries

    static bool IsSlow(TimeSpan scan) => scan.Milliseconds > 1500;
}
