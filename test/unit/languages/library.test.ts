import fs from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { library as csharp } from "../../../server/src/languages/csharp/library";
import { library as java } from "../../../server/src/languages/java/library";
import { decodeDeclarations } from "../../../server/src/languages/signatures/decode";
import { encodeLibrary } from "../../../server/src/languages/signatures/encode";
import { decodeLibrary } from "../../../server/src/languages/signatures/library";
import { library as typescript } from "../../../server/src/languages/typescript/library";
import { walk } from "../../../server/src/syntax/walk";
import { describeWith } from "../../support/needs";
import { runCSharp, runJava } from "../../support/toolchains";

const LIBRARIES = { java, csharp, typescript };

const primitive = (name) => ({ kind: "primitiveType", name });
const named = (name, ...args) => ({ kind: "namedType", path: name.split("."), args });

function dataOf(language) {
  return fs.readFileSync(new URL(`../../../server/src/languages/${language}/signatures.txt`, import.meta.url), "utf8");
}

function everything(language) {
  return [...dataOf(language).matchAll(/^@(\S*) (\S+)/gm)].flatMap(([, namespace, name]) =>
    LIBRARIES[language].declarations(namespace, name).map((declaration) => ({ namespace, declaration })),
  );
}

function typeOf(library, fullName, arity?) {
  const dot = fullName.lastIndexOf(".");
  return library
    .declarations(fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1))
    .find((type) => type.kind === "type" && (arity === undefined || type.typeParameters.length === arity));
}

function members(library, fullName, name) {
  return typeOf(library, fullName).members.filter((member) => member.name === name);
}

/** Each overload whose parameters and result are primitives, as "int32 int32 -> int32". */
function overloads(library, fullName, name) {
  return members(library, fullName, name).map(
    ({ parameters, returnType }) => `${parameters.map(({ type }) => type.name).join(" ")} -> ${returnType.name}`,
  );
}

/** Every constant of a top-level type, with the name by which code reaches it. */
function constants(language) {
  return everything(language).flatMap(({ namespace, declaration: type }) =>
    type.members
      .filter((member) => member.value)
      .map((member) => ({ owner: `${namespace}.${type.name}`, name: member.name, value: member.value })),
  );
}

/** A float as the bits of its double, as the programs below print it. */
function spell(value) {
  if (value.kind === "decimal") return `${value.negative} ${value.coefficient} ${value.scale}`;
  if (typeof value.value !== "number" || Number.isNaN(value.value)) return String(value.value);
  return String(new BigInt64Array(Float64Array.of(value.value).buffer)[0]);
}

describe("the codec", () => {
  it.each(Object.keys(LIBRARIES))("writes the %s library back as it read it", (language) => {
    const data = dataOf(language);
    expect(encodeLibrary(data.slice(2, data.indexOf("\n")), everything(language))).toBe(data);
  });

  it.each([
    ["float64:-0", { kind: "float64", value: -0 }],
    ["float64:5e-324", { kind: "float64", value: Number.MIN_VALUE }],
    ["float32:NaN", { kind: "float32", value: NaN }],
    ["uint64:18446744073709551615", { kind: "uint64", value: 2n ** 64n - 1n }],
    ["decimal:-0.050", { kind: "decimal", negative: true, coefficient: 50n, scale: 3 }],
    ["boolean:false", { kind: "boolean", value: false }],
  ])("keeps the value %s", (text, value) => {
    const [declaration] = decodeDeclarations(`field x=${text};`);
    expect(declaration.value).toEqual(value);
    expect(encodeLibrary("", [{ namespace: "a", declaration }])).toContain(`field x=${text};`);
  });

  it("reads types that nest", () => {
    const [method] = decodeDeclarations(
      'method "a b"/s<T:U=int8>(x/rt:T?[],/p:.a.B<?-T>):|({signature ():!;}[],null);',
    );
    expect(method).toMatchObject({
      name: "a b",
      modifiers: { static: true },
      typeParameters: [{ name: "T", bounds: [named("U")], fallback: primitive("int8") }],
      parameters: [
        {
          name: "x",
          byReference: true,
          receiver: true,
          type: { kind: "arrayType", element: { kind: "nullableType" } },
        },
        { name: "", rest: true, type: { ...named("a.B", { lower: true, bound: named("T") }), absolute: true } },
      ],
      returnType: { kind: "unionType", elements: [{ element: { kind: "functionType" } }, primitive("null")] },
    });
  });

  it.each(["class A{", "field x:;", "method f(:int32;", "field x=text:1;", "what"])("rejects %s", (text) => {
    expect(() => decodeDeclarations(text)).toThrow(/Library signatures are damaged: expected/);
  });

  it("reads once, on first use, and decodes only what is asked for", () => {
    const read = vi.fn(() => "# Title\n@a.b Good\nclass Good{}\n@a.b Bad\nclass Bad{\n");
    const library = decodeLibrary(read);
    expect(read).not.toHaveBeenCalled();
    const [good] = library.declarations("a.b", "Good");
    expect(library.declarations("a.b", "Good")[0]).toBe(good);
    expect(good.parent).toMatchObject({ kind: "namespace", name: "a.b" });
    expect(good.parent.parent).toBeUndefined();
    expect(["a", "a.b", "a.b.Good", "b"].map(library.hasNamespace)).toEqual([true, true, false, false]);
    expect(library.declarations("a.b", "constructor")).toEqual([]);
    expect(read).toHaveBeenCalledTimes(1);
  });
});

describe.each(["java", "csharp"])("the %s library", (language) => {
  const typesIn = () => {
    const types = [];
    for (const { declaration } of everything(language)) walk(declaration, (node) => void types.push(node));
    return types.filter((node) => node.kind === "type");
  };

  it("lists every supertype", () => {
    const fullName = (node) => (node.parent ? `${fullName(node.parent)}.${node.name}` : node.name);
    const listed = new Set(typesIn().map(fullName));
    const bases = typesIn().flatMap((type) => type.bases.flatMap((base) => base.path?.join(".") ?? []));
    expect(bases.length).toBeGreaterThan(500);
    expect(bases.filter((base) => !listed.has(base))).toEqual([]);
  });

  it("names nothing without a namespace but type parameters in scope", () => {
    const declares = (node, name) =>
      node && (node.typeParameters?.some((parameter) => parameter.name === name) || declares(node.parent, name));
    const loose = [];
    for (const { declaration } of everything(language)) {
      walk(declaration, (node) => {
        if (node.kind === "namedType" && !node.absolute && !declares(node, node.path[0])) loose.push(declaration.name);
      });
    }
    expect(loose).toEqual([]);
  });
});

describe("Java", () => {
  it("has every overload, and those that came after Java 17", () => {
    expect(overloads(java, "java.lang.Math", "round").sort()).toEqual(["float32 -> int32", "float64 -> int64"]);
    expect(overloads(java, "java.lang.StrictMath", "clamp")).toContain("int64 int32 int32 -> int32");
    expect(members(java, "java.util.List", "getFirst")).toMatchObject([{ returnType: named("E") }]);
  });

  it("takes members from a superclass that is not public, and no bridges", () => {
    expect(overloads(java, "java.lang.StringBuilder", "length")).toEqual([" -> int32"]);
    expect(members(java, "java.lang.StringBuilder", "reverse")).toMatchObject([
      { returnType: named("java.lang.StringBuilder") },
    ]);
    expect(members(java, "java.lang.Integer", "compareTo")).toHaveLength(1);
  });

  it("marks just the one method of a functional interface abstract", () => {
    const abstract = typeOf(java, "java.util.Comparator").members.filter(({ modifiers }) => modifiers.abstract);
    expect(abstract.map(({ name }) => name)).toEqual(["compare"]);
  });

  it("keeps nested types, varargs and the superclass first", () => {
    expect(members(java, "java.util.Map", "entrySet")[0].returnType).toMatchObject(
      named("java.util.Set", named("java.util.Map.Entry", named("K"), named("V"))),
    );
    expect(members(java, "java.util.Map", "Entry")).toMatchObject([{ form: "interface" }]);
    expect(members(java, "java.util.Arrays", "asList")[0].parameters).toMatchObject([{ rest: true }]);
    expect(typeOf(java, "java.lang.Long").bases[0]).toMatchObject(named("java.lang.Number"));
  });

  it("gives no value to a field that differs between machines", () => {
    expect(members(java, "java.io.File", "separatorChar")[0].value).toBeUndefined();
  });
});

describe("C#", () => {
  it("has types of every arity, and delegates", () => {
    expect(csharp.declarations("System", "Func")).toHaveLength(17);
    expect(typeOf(csharp, "System.Func", 2).members).toMatchObject([{ name: "Invoke", returnType: named("TResult") }]);
  });

  it("finds extension methods, which are their class's own members", () => {
    const sums = members(csharp, "System.Linq.Enumerable", "Sum");
    expect(sums).toHaveLength(20);
    expect(sums.every((sum) => csharp.extensionMethods("Sum").includes(sum))).toBe(true);
    expect(sums.filter(({ returnType }) => returnType.kind === "nullableType")).toHaveLength(10);
    expect(csharp.extensionMethods("Pow")).toEqual([]);
  });

  it("has indexers, operators, conversions and out parameters", () => {
    const withRole = (type, role) => typeOf(csharp, type).members.filter((member) => member.role === role);
    expect(withRole("System.Collections.Generic.List", "indexer")).toMatchObject([{ returnType: named("T") }]);
    expect(withRole("System.TimeSpan", "operator").map(({ name }) => name)).toContain("/");
    expect(withRole("System.Half", "conversion").map(({ name }) => name)).toContain("explicit");
    expect(members(csharp, "System.Int32", "TryParse")[0].parameters.at(-1)).toMatchObject({
      name: "result",
      byReference: true,
    });
  });

  it("keeps the names in a tuple, and an enum's underlying type", () => {
    expect(members(csharp, "System.Math", "SinCos")[0].returnType.names).toEqual(["Sin", "Cos"]);
    expect(typeOf(csharp, "System.MidpointRounding").bases).toMatchObject([primitive("int32")]);
  });
});

describe("JavaScript", () => {
  it("merges the parts of an interface", () => {
    const kinds = typescript.declarations("", "Math").map(({ kind }) => kind);
    expect(kinds.sort()).toEqual(["type", "variable"]);
    expect(overloads(typescript, "Math", "floor")).toEqual(["float64 -> float64"]);
    expect(overloads(typescript, "Math", "fround")).toEqual(["float64 -> float64"]);
    expect(typeOf(typescript, "Uint8Array").typeParameters[0].fallback).toMatchObject(named("ArrayBufferLike"));
  });

  it("has the constants of the running Node", () => {
    expect(members(typescript, "Math", "SQRT2")[0].value.value).toBe(Math.SQRT2);
    expect(members(typescript, "NumberConstructor", "EPSILON")[0].value.value).toBe(2 ** -52);
    expect(typescript.declarations("", "NaN")).toMatchObject([{ value: { value: NaN }, modifiers: { final: true } }]);
  });

  it("has call and index signatures", () => {
    expect(members(typescript, "BigIntConstructor", "")).toMatchObject([
      { role: "signature", returnType: primitive("bigint") },
    ]);
    expect(members(typescript, "BigInt64Array", "")).toMatchObject([
      { role: "indexer", returnType: primitive("bigint") },
    ]);
  });

  it("has the numbers of the DOM and of Node", () => {
    expect(members(typescript, "Performance", "now")[0].returnType).toMatchObject(named("DOMHighResTimeStamp"));
    expect(typescript.declarations("", "DOMHighResTimeStamp")).toMatchObject([{ type: primitive("float64") }]);
    expect(members(typescript, "Element", "getBoundingClientRect")).toHaveLength(1);
    expect(members(typescript, "Document", "cookie")).toEqual([]);
    expect(members(typescript, "Buffer", "readBigInt64BE")[0].returnType).toMatchObject(primitive("bigint"));
    expect(overloads(typescript, "NodeJS.HRTime", "bigint")).toEqual([" -> bigint"]);
  });
});

describeWith("jdk", "Java's constants", () => {
  it("have the bits that the JVM holds", () => {
    // TAU came after Java 17.
    const listed = constants("java").filter(({ name }) => name !== "TAU");
    const main = `
      import java.lang.reflect.*;
      public class Main {
        static Field find(Class<?> type, String name) throws Exception {
          try { return type.getField(name); } catch (NoSuchFieldException notPublic) { return type.getDeclaredField(name); }
        }
        public static void main(String[] args) throws Exception {
          for (java.util.Scanner in = new java.util.Scanner(System.in); in.hasNext(); ) {
            Field field = find(Class.forName(in.next()), in.next());
            if (!field.trySetAccessible()) { System.out.println("protected"); continue; }
            Object value = field.get(null);
            if (value instanceof Character c) value = (int) c;
            if (value instanceof Float f) value = (double) f;
            if (value instanceof Double d && !d.isNaN()) value = Double.doubleToLongBits(d);
            System.out.println(value);
          }
        }
      }`;
    const input = listed.map(({ owner, name }) => `${owner} ${name}`).join("\n");
    const held = runJava({ "Main.java": main }, { input }).trim().split("\n");
    const isReadable = (_, index) => held[index] !== "protected";
    expect(held.filter(isReadable).length).toBeGreaterThan(300);
    expect(held.filter(isReadable)).toEqual(listed.filter(isReadable).map(({ value }) => spell(value)));
  });
});

describeWith("dotnet", "C#'s constants", () => {
  it("have the bits that .NET holds", () => {
    const listed = constants("csharp");
    const main = `
      using System;
      ${listed.map(({ owner, name }) => `Console.WriteLine(Spell(${owner}.${name}));`).join("\n")}
      static string Spell(object value) => value switch {
        Enum member => member.ToString("D"),
        bool truth => truth ? "true" : "false",
        char character => Spell((int)character),
        float single => Spell((double)single),
        double number when !double.IsNaN(number) => Spell(BitConverter.DoubleToInt64Bits(number)),
        decimal number => $"{Spell(decimal.IsNegative(number))} {Math.Abs(number).ToString().Replace(".", "")} {number.Scale}",
        _ => value.ToString(),
      };`;
    expect(listed.length).toBeGreaterThan(500);
    expect(runCSharp({ "Main.cs": main }).trim().split("\n")).toEqual(listed.map(({ value }) => spell(value)));
  });
});
