import { describe, expect, it } from "vitest";
import { loadParser } from "../../../server/src/languages/java/parse";
import { printTree } from "./print-tree";
import { nodesOf, textOf, treeFaults } from "./tree-faults";

const { parse } = await loadParser();

function lower(code) {
  const file = parse(code, "A.java");
  expect(treeFaults(file)).toEqual([]);
  return file;
}

const print = (node) => printTree(node).replaceAll(" packagePrivate", "");
const members = (code) => lower(`class A { ${code} }`).statements[0].statements[0].members;
const statements = (code) => members(`A() { ${code} }`)[0].body.statements;
const expression = (code) => members(`Object f = ${code};`)[0].init;

describe("expressions", () => {
  it.each([
    ["a + b * c - d", "(- (+ a (* b c)) d)"],
    ["a = b += c >>> 1", "(= a (+= b (>>> c 1)))"],
    ["a ? b : c ? d : e", "(? a b (? c d e))"],
    ["-a++ + ~--b", "(+ (- (a ++)) (~ (-- b)))"],
    ["a < b == c > d && !e || f & g ^ h | i", "(|| (&& (== (< a b) (> c d)) (! e)) (| (^ (& f g) h) i))"],
    ["(int) -x", "(cast int32 (- x))"],
    ["(int) a / b", "(/ (cast int32 a) b)"],
    ["(Integer) a + b", "(+ (cast Integer a) b)"],
    ["(Runnable & Cloneable) () -> {}", "(cast (& Runnable Cloneable) (lambda arrow () {}))"],
    [
      "0x1.8p1f + .5 + 1. + 09.5 + 1e3D + 'a' + '\\u0041' + \"s\" + null + true",
      "(+ (+ (+ (+ (+ (+ (+ (+ (+ 0x1.8p1f .5) 1.) 09.5) 1e3D) 'a') '\\u0041') \"s\") null) true)",
    ],
    ['"""\n  a ^ b"""', '"""\n  a ^ b"""'],
    ["a.b.<T>c(1)[2].d", "(call a.b.c<T> 1)[2].d"],
    ["A.this.x + A.super.f() + super.y", "(+ (+ A.this.x (call A.super.f)) super.y)"],
    ["new int[n][]", "(array int32[][] (lengths n))"],
    ["new int[][] {{1}, {}}", "(array int32[][] (array 1) (array))"],
    ["new ArrayList<>(1) { int x; }", "(new ArrayList<> 1 (class extends ArrayList<> (field x: int32)))"],
    ["outer.new Inner(1).x", "(opaque outer (new Inner 1)).x"],
    ["int[]::new", "(type int32[])::new"],
    ["List<String>::size", "(type List<String>)::size"],
    ["int.class", "(opaque: ::java.lang.Class)"],
    ["(int a, var b) -> a", "(lambda arrow ((parameter a: int32) (parameter b)) a)"],
    ["x -> y -> x + y", "(lambda arrow ((parameter x)) (lambda arrow ((parameter y)) (+ x y)))"],
    ["(_, _) -> 1", "(lambda arrow ((parameter _) (parameter _)) 1)"],
    ["o instanceof final Integer i && i > 0", "(&& (is o (type (local i: Integer))) (> i 0))"],
    [
      "o instanceof P(int x, Q(var y, _))",
      "(is o (type P 0: (type (local x: int32)) 1: (type Q 0: (type (local y)) 1: (other))))",
    ],
    ["o instanceof int i", "(is o (type (local i: int32)))"],
    [
      "switch (x) { case 1, 2 -> 3; default -> { yield 4; } }",
      "(switchExpression x (case (constant 1) (constant 2) -> (yield 3)) (case default -> {(yield 4)}))",
    ],
    [
      "switch (x) { case 1: yield (a) - 1; default: throw e; }",
      "(switchExpression x (case (constant 1) : (yield (- a 1))) (case default : (throw e)))",
    ],
    ["a < b ? c : d > e", "(? (< a b) c (> d e))"],
    ["f(a < b, c > d)", "(call f (< a b) (> c d))"],
    ["i < n >> 1", "(< i (>> n 1))"],
  ])("%s", (code, tree) => expect(print(expression(code))).toBe(tree));
});

describe("parentheses that the grammar may take for a cast", () => {
  it.each([
    ["(x2) - x1", "(- x2 x1)"],
    ["(a) + b * c", "(+ a (* b c))"],
    ["k * (a) - b", "(- (* k a) b)"],
    ["(a.b) - c", "(- a.b c)"],
    ["(a & b) + 1", "(+ (& a b) 1)"],
    ["(a) - (b) - c", "(- (- a b) c)"],
    ["(a[0]) - 1", "(- a[0] 1)"],
    ["(a) - b++", "(- a (b ++))"],
    ["(a) - b.c(d)[0]", "(- a (call b.c d)[0])"],
    ["(a) - (int) b", "(- a (cast int32 b))"],
    ["(a) + b instanceof C", "(is (+ a b) (type C))"],
    ["(a) + b ? c : d", "(? (+ a b) c d)"],
    ["(double) (a) - b / c", "(- (cast float64 a) (/ b c))"],
    ["(a) ++ + b", "(+ (a ++) b)"],
    ["(a < b) - c", "(- (< a b) c)"],
  ])("%s", (code, tree) => expect(print(expression(code))).toBe(tree));
});

describe("statements", () => {
  it.each([
    [
      "final int a = 1, b[] = {2}; var c = 3;",
      "(local final a: int32 = 1) (local final b: int32[] = (array 2)) (local c = 3)",
    ],
    ["if (a) b(); else if (c) ; else { d(); }", "(if a (call b); else (if c {} else {(call d);}))"],
    [
      "for (int i = 0, j = 1; i < j; i++, j--) ;",
      "(for [(local i: int32 = 0) (local j: int32 = 1) | (< i j) | (i ++) (j --)] {})",
    ],
    ["for (i = 0, j = 1;;) break;", "(for [(= i 0); (= j 1); |  | ] (break))"],
    ["for (final var x : xs) continue;", "(each (local final x) of xs (continue))"],
    ["l: do x++; while (a); while (b) break l;", "(label l (do a (x ++);)) (while b (break l))"],
    [
      "switch (x) { case 1: case 2: f(); break; default: g(); }",
      "(switch x (case (constant 1) :) (case (constant 2) : (call f); (break)) (case default : (call g);))",
    ],
    [
      "switch (o) { case Integer i when i > 0 -> f(); case null, default -> {} }",
      "(switch o (case (type (local i: Integer)) when (> i 0) -> (call f);) (case (constant null) default -> {}))",
    ],
    [
      "switch (o) { case int[] a -> f(); case List<?> l -> g(); case E.A -> h(); }",
      "(switch o (case (type (local a: int32[])) -> (call f);) (case (type (local l: List<?>)) -> (call g);) (case (constant E.A) -> (call h);))",
    ],
    [
      "try (var r = f(); s) { g(); } catch (A | B e) { h(); } finally { i(); }",
      "(try {(local final r = (call f)) (use s) (call g);} catch {(local e: (| A B)) (call h);} finally {(call i);})",
    ],
    ['synchronized (l) { assert a > 0 : "m"; }', '{(use l) {{(use (> a 0)) (use "m")}}}'],
    ["outer.super(1);", "(opaque outer (call super 1));"],
    [
      "record P(int x) {} enum E { A } interface I {}",
      "(class final static P (field final private x: int32) (constructor ((parameter x: int32))) (method x(): int32)) (enum static E (enumMember final static A: E) (method static values(): E[]) (method static valueOf((parameter name: ::java.lang.String)): E)) (interface static I)",
    ],
    [
      "int _ = f(); var record = 1; int when = 2, sealed = 3, module = 4;",
      "(local _: int32 = (call f)) (local record = 1) (local when: int32 = 2) (local sealed: int32 = 3) (local module: int32 = 4)",
    ],
    ["a: b: x();", "(label a (label b (call x);))"],
  ])("%s", (code, tree) => expect(print(statements(code))).toBe(tree));
});

describe("members", () => {
  it.each([
    [
      "private static final long A = 1L; protected int b; int c()[] { return null; }",
      "(field final private static A: int64 = 1L) (field b: int32) (method overridable c(): int32[] {(return null)})",
    ],
    ["@Override public final int f() { return 1; }", "(method annotated final override f(): int32 {(return 1)})"],
    ["static { a(); } { b(); }", "(initializer static () {(call a);}) (initializer () {(call b);})"],
    ['@Size(max = 2 ^ 8, name = "n") int a;', "(initializer static () {(use (^ 2 8))}) (field annotated a: int32)"],
    [
      "interface I { int A = 1; int f(); default int g() { return 1; } }",
      "(interface static I (field final static A: int32 = 1) (method abstract overridable f(): int32) (method overridable g(): int32 {(return 1)}))",
    ],
    [
      "@interface N { int v() default 1 << 4; }",
      "(interface static N (initializer static () {(use (<< 1 4))}) (method abstract overridable v(): int32))",
    ],
    [
      "sealed interface S permits B, C {} non-sealed class B extends C<int[]> implements S, T {}",
      "(interface static S) (class B extends C<int32[]>, S, T)",
    ],
  ])("%s", (code, tree) => expect(print(members(code))).toBe(tree));
});

describe("records and enums", () => {
  it.each([
    [
      "record R(int x, double... ys) {}",
      "(class final static R (field final private x: int32) (field final private ys: float64[]) (constructor ((parameter x: int32) (parameter rest ys: float64[]))) (method x(): int32) (method ys(): float64[]))",
    ],
    [
      "record R(int x) { R { f(x); } public int x() { return 1; } }",
      "(class final static R (field final private x: int32) (constructor ((parameter x: int32)) {(call f x);}) (method x(): int32 {(return 1)}))",
    ],
    [
      "record R<T>(T x) { R(T x) { this.x = x; } R() { this(null); } }",
      "(class final static R<T> (field final private x: T) (constructor ((parameter x: T)) {(= this.x x);}) (constructor () {(call this null);}) (method x(): T))",
    ],
    [
      "enum E { A, B(1) { int f() { return 2; } }; final int n; }",
      "(enum static E (enumMember final static A: E) (enumMember final static B: E = (new E 1 (class extends E (method f(): int32 {(return 2)})))) (field final n: int32) (method static values(): E[]) (method static valueOf((parameter name: ::java.lang.String)): E))",
    ],
  ])("%s", (code, tree) => expect(print(members(code))).toBe(tree));
});

describe("Lombok getters", () => {
  it.each([
    [
      "@Getter class B { int size; boolean open, isShut; static int s; @Getter(AccessLevel.NONE) int no; }",
      "(class annotated B (field size: int32) (field open: boolean) (field isShut: boolean) (field static s: int32) (initializer static () {(use AccessLevel.NONE)}) (field annotated no: int32) (method getSize(): int32) (method isOpen(): boolean) (method isShut(): boolean))",
    ],
    [
      "@lombok.Value class B { long n; @NonFinal int m; }",
      "(class annotated B (field final n: int64) (field annotated m: int32) (method getN(): int64) (method getM(): int32))",
    ],
    [
      "class B { @Getter static int n; int m; }",
      "(class B (field annotated static n: int32) (field m: int32) (method static getN(): int32))",
    ],
    [
      "@Data class B { int n; Boolean b; long getN() { return 1; } }",
      "(class annotated B (field n: int32) (field b: Boolean) (method overridable getN(): int64 {(return 1)}) (method getB(): Boolean))",
    ],
  ])("%s", (code, tree) => expect(print(members(code))).toBe(tree));
});

describe("files", () => {
  it.each([
    [
      "package a.b; import c.D; import c.*; import static c.D.e; import static c.D.*; class A {}",
      "(import single c.D as D) (import members c) (import single static c.D.e as e) (import members static c.D) (namespace a.b (class A))",
    ],
    [
      "int n = 1; void main() { f(n); }",
      "(namespace (class (field n: int32 = 1) (method main(): void {(call f n);})))",
    ],
    ["module a.b { requires c; }", "(namespace)"],
    ["@Deprecated package a;", "(namespace a)"],
  ])("%s", (code, tree) => expect(print(lower(code))).toBe(tree));
});

describe("valid code that the grammar rejects", () => {
  describe("in an expression", () => {
    it.each([
      [
        "0_7 + 1__0 + 0x1__Fp1_0 + 0b1__0L + 1__0.0__1e1__0f",
        "(+ (+ (+ (+ 0_7 1__0) 0x1__Fp1_0) 0b1__0L) 1__0.0__1e1__0f)",
      ],
      ["o instanceof a.P(int x) && x > 0", "(&& (is o (type a.P 0: (type (local x: int32)))) (> x 0))"],
      ["o instanceof a.P<T>(int x)", "(is o (type a.P<T> 0: (type (local x: int32))))"],
    ])("%s", (code, tree) => expect(print(expression(code))).toBe(tree));
  });

  describe("in a statement", () => {
    it.each([
      ["switch (o) { case A _, B _ -> f(1); }", "(switch o (case (type A) -> (call f 1);))"],
      ["switch (o) { case A _, B _ when x > 1 -> f(1); }", "(switch o (case (type A) when (> x 1) -> (call f 1);))"],
      ["switch (o) { case A(int _), B(_) -> f(1); }", "(switch o (case (type A 0: (type int32)) -> (call f 1);))"],
      [
        "switch (o) { case a.B(int x, c.D(var y)) when x > y -> f(); }",
        "(switch o (case (type a.B 0: (type (local x: int32)) 1: (type c.D 0: (type (local y)))) when (> x y) -> (call f);))",
      ],
      [
        "switch (o) { case final Integer i -> f(); case P(final int x) -> g(); }",
        "(switch o (case (type (local i: Integer)) -> (call f);) (case (type P 0: (type (local x: int32))) -> (call g);))",
      ],
      ["int y = x * 2; super(y);", "(local y: int32 = (* x 2)) (call super y);"],
      ["f(); this(1, 2);", "(call f); (call this 1 2);"],
      ["f(); outer.super(1);", "(call f); (call outer.super 1);"],
      ["int \\u0061 = 1;", "(local \\u0061: int32 = 1)"],
    ])("%s", (code, tree) => expect(print(statements(code))).toBe(tree));
  });

  describe("in a member", () => {
    it.each([
      [
        "public <T extends Number & Cloneable> void f(A this, List<? super T> a, int @X ... b) {}",
        "(method overridable f<T extends Number Cloneable>((parameter a: List<? super T>) (parameter rest b: int32[])): void {})",
      ],
    ])("%s", (code, tree) => expect(print(members(code))).toBe(tree));
  });

  describe("in a file", () => {
    it.each([
      [
        "import module java.sql; import module.a.B; class A {}",
        "(import members java.sql) (import single module.a.B as B) (namespace (class A))",
      ],
    ])("%s", (code, tree) => expect(print(lower(code))).toBe(tree));
  });
});

describe("access", () => {
  it("is package-private only where nothing else is written or implied", () => {
    const [a, b, c, type] = members("int a; protected int b; private int c; interface I { int d(); }");
    expect([a, b, c, type.members[0]].map(({ modifiers }) => modifiers.packagePrivate)).toEqual([
      true,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe("spans", () => {
  it("count UTF-16 units, and leave a node's own parentheses out", () => {
    const file = lower("class A { /* é😀 */ long f = ((a) - b) * -(int) c.d(1)[0]; }");
    const [field] = file.statements[0].statements[0].members;
    expect(nodesOf(field).map((node) => textOf(file, node))).toEqual([
      "long f = ((a) - b) * -(int) c.d(1)[0]",
      "long",
      "((a) - b) * -(int) c.d(1)[0]",
      "(a) - b",
      "a",
      "b",
      "-(int) c.d(1)[0]",
      "(int) c.d(1)[0]",
      "int",
      "c.d(1)[0]",
      "c.d(1)",
      "c.d",
      "c",
      "1",
      "0",
    ]);
    expect([field.nameSpan, field.init.operatorSpan, field.init.left.parens].map((span) => textOf(file, span))).toEqual(
      ["f", "*", "((a) - b)"],
    );
  });

  it.each(["1", "0_7", "1 +"])("cover each comment, in a file with %s", (value) => {
    const file = lower(`// a\nclass A { String s = "// no"; /* b */ int f = ${value}; } /** c */`);
    expect(file.comments.map((span) => textOf(file, span))).toEqual(["// a", "/* b */", "/** c */"]);
  });
});
