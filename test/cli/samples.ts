/**
 * Projects in which `user` has a float-equality warning only because of what `declarer` says. With `other` in the
 * declarer's place, or with nothing there, it has no finding. `marker` shows where the project starts.
 */
export const SAMPLES = [
  {
    language: "java",
    marker: { "pom.xml": "<project/>" },
    user: {
      name: "src/shop/Order.java",
      text: "package shop;\nimport tax.Rates;\nclass Order {\n  boolean paid(int n) { return n * Rates.VAT == 7; }\n}\n",
    },
    declarer: {
      name: "src/tax/Rates.java",
      text: "package tax;\npublic class Rates { public static final double VAT = 0.07; }\n",
    },
    other: "package tax;\npublic class Rates { public static final int VAT = 1; }\n",
  },
  {
    language: "csharp",
    marker: { "Shop.csproj": '<Project Sdk="Microsoft.NET.Sdk" />' },
    user: {
      name: "Shop/Order.cs",
      text: "using Tax;\nclass Order {\n  bool Paid(int n) => n * Rates.Vat == 7;\n}\n",
    },
    declarer: {
      name: "Tax/Rates.cs",
      text: "namespace Tax;\npublic class Rates { public const double Vat = 0.07; }\n",
    },
    other: "namespace Tax;\npublic class Rates { public const int Vat = 1; }\n",
  },
  {
    language: "typescript",
    marker: { "package.json": "{}" },
    user: {
      name: "shop/order.ts",
      text: 'import { VAT } from "../tax/rates";\nexport const paid = (n: number) => n * VAT === 7;\n',
    },
    declarer: { name: "tax/rates.ts", text: "export const VAT = 0.07;\n" },
    other: "export const VAT = 1;\n",
  },
];
