export const java = `
  product-overflow ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = java.util.stream.IntStream.of(i, j, j).sum();
  too-narrow-type ¦ long ¦ parsed ¦ long parsed = Integer.parseInt("" + n);
  narrowing-cast ¦ int ¦ Math.min((int) n, 4096)
`;

export const csharp = `
  product-overflow ¦ int ¦ i * 1000000 / j
  accumulator-overflow ¦ long ¦ total ¦ long total = System.Linq.Enumerable.Sum(new[] {i, j, j}, each => each);
  too-narrow-type ¦ long ¦ parsed ¦ long parsed = int.Parse(n.ToString());
`;

export const typescript = `
  too-narrow-type ¦ other ¦ BigInt(Number(s))
`;
