export const java = `
  overflow-before-division ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = java.util.stream.IntStream.of(i, j, j).sum();
  narrow-read ¦ long ¦ parsed ¦ long parsed = Integer.parseInt("" + n);
  narrowing-cast ¦ int ¦ Math.min((int) n, 4096)
`;

export const csharp = `
  overflow-before-division ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = System.Linq.Enumerable.Sum(new[] {i, j, j}, each => each);
  narrow-read ¦ long ¦ parsed ¦ long parsed = int.Parse(n.ToString());
`;

export const typescript = `
  narrow-read ¦ other ¦ BigInt(Number(s))
`;
