export const java = `
  unchecked-divisor ¦ real ¦ x / bytes.length
  unit-mismatch ¦ real ¦ Math.sin(Math.toDegrees(x))
  wrapping-clock ¦ truth ¦ (on || System.nanoTime() < n) && on
`;

export const csharp = `
  unchecked-divisor ¦ real ¦ x / bytes.Length
  unit-mismatch ¦ real ¦ MATH.Cos(90)
  wrapping-clock ¦ truth ¦ (on || System.Environment.TickCount < i) && on
`;

export const typescript = `
  unchecked-divisor ¦ real ¦ x / list.length
  unchecked-nan! ¦ real ¦ parseFloat(s) ?? x
  unit-mismatch ¦ real ¦ Math.cos(90)
`;
