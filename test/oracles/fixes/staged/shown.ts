export const java = `
  float-noise ¦ other ¦ "Total: " + price * i
  mismatched-parts ¦ long ¦ (long) (x / 60) + Math.round(x % 60)
  unpadded-part ¦ other ¦ n / 100 + "." + n % 100
  culture-format ¦ other ¦ String.format("?lat=%f", x)
  culture-parse ¦ other ¦ java.text.NumberFormat.getInstance().parse(s, new java.text.ParsePosition(0))
`;

export const csharp = `
  float-noise ¦ real ¦ MATH.Floor(x * 10) * 0.1
  mismatched-parts ¦ real ¦ MATH.Floor(x / 60) + MATH.Round(x % 60)
  unpadded-part ¦ other ¦ n / 100 + "." + n % 100
  culture-format ¦ other ¦ "?lat=" + x
`;

export const typescript = `
  float-noise ¦ other ¦ "Total: " + price * i
  mismatched-parts ¦ real ¦ Math.floor(x / 60) + Math.round(x % 60)
  unpadded-part ¦ other ¦ date.getHours() + ":" + date.getMinutes()
  truncated-scaling ¦ real ¦ new Date(x / 0.001).getTime()
`;
