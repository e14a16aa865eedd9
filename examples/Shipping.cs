using System;

// Every method compiles, and every one is wrong. Hover over a warning or a number, and try the quick fixes.
static class Shipping
{
    const float KilogramsPerPound = 0.4536f;

    static int GramsPerTonne() => 10 ^ 6;

    static long TrackingCodes() => (long)Math.Pow(35, 12);

    static bool IsAtLimit(float pounds, float limit) => pounds * KilogramsPerPound == limit;

    static double CubeSide(double volume) => Math.Pow(volume, 1 / 3);
}
