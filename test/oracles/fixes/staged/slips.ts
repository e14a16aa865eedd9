export const java = `
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ int ¦ i % 1
  lost-update ¦ int ¦ total ¦ int total = k; total =+ j;
  loop-direction ¦ int ¦ count ¦ int count = 0; for (int t = k; t >= 0; t++) { if (++count > 50) break; }
  bigdecimal-set-scale ¦ other ¦ d.setScale(1)
  boxed-type-mismatch ¦ truth ¦ Long.valueOf(n).equals(i)
  date-numbering ¦ int ¦ new java.util.GregorianCalendar(2024, 12, 1).get(java.util.Calendar.YEAR)
  lossy-parse ¦ real ¦ height ¦ double height = Integer.parseInt(String.valueOf(i));
  date-pattern ¦ int ¦ "YYYY-MM-dd".indexOf('y')
  fractional-step ¦ truth ¦ x % step == 0 ¦ double step = y;
`;

export const csharp = `
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ long ¦ n % 1
  lost-update ¦ int ¦ total ¦ int total = k; total = total++;
  loop-direction ¦ int ¦ count ¦ int count = 0; for (int t = k; t >= 0; t++) { if (++count > 50) break; }
  unsigned-difference ¦ truth ¦ w - u > 0
  boxed-type-mismatch ¦ truth ¦ i.Equals(12L)
  lossy-parse ¦ real ¦ height ¦ double height = int.Parse(i.ToString());
  date-pattern ¦ int ¦ "HH:MM:ss".IndexOf('m')
  fractional-step ¦ truth ¦ x % step == 0 ¦ double step = y;
`;

export const typescript = `
  operator-precedence ¦ other ¦ "Row " + k + 1
  degenerate-operation ¦ real ¦ list.length % 1
  lost-update ¦ real ¦ total ¦ let total = k; total =+ x;
  loop-direction ¦ real ¦ count ¦ let count = 0; for (let t = k; t >= 0; t++) { if (++count > 50) break; }
  zero-as-missing ¦ real ¦ opacity || 1 ¦ const opacity = on ? q : null;
  text-as-number ¦ truth ¦ s.split(",")[0] < s.split(",")[1]
  lossy-parse ¦ real ¦ parseInt(s) || 0.5
  date-numbering ¦ real ¦ new Date(2024, 12, 1).getFullYear()
  date-pattern ¦ real ¦ "HH:MM:ss".indexOf("m")
  invalid-argument ¦ real ¦ Math.max(values) ¦ const values = [x, y] as any as number[] & number;
  fractional-step ¦ truth ¦ x % step == 0 ¦ const step = y;
`;
