import { expect, it } from "vitest";
import { expression, file, members, statements } from "./csharp-support";

it.each([
  ["a + b * c - d", "(- (+ a (* b c)) d)"],
  ["a ?? b ?? c", "(?? a (?? b c))"],
  ["a << 1 + 2 >>> 3", "(>>> (<< a (+ 1 2)) 3)"],
  ["a & b == c | d ^ e", "(| (& a (== b c)) (^ d e))"],
  ["a ? b : c ? d : e", "(? a b (? c d e))"],
  ["x >>>= y ??= 2", "(>>>= x (??= y 2))"],
  ["-a.b++ * ~c!", "(* (- (a.b ++)) (~ (assertion c)))"],
  ["a?.b.c?[0]", "a?.b.c?.[0]"],
  ["a?.b = 1", "(= a?.b 1)"],
  ["a?.b += 1", "(+= a?.b 1)"],
  ["a?[0] = 1", "(= a?.[0] 1)"],
  ["p->x + *p * 2", "(+ (dereference p).x (* (dereference p) 2))"],
  [
    "a[^1] + a[1..^2] + a[..]",
    "(+ (+ a[(fromEnd 1)] a[(opaque: ::System.Range 1 (fromEnd 2))]) a[(opaque: ::System.Range)])",
  ],
  ["checked(a + b) * unchecked((int)c)", "(* (checked (+ a b)) (unchecked (cast int32 c)))"],
  ["await a * await b", "(* (await a) (await b))"],
  ["a ? [1] : [2]", "(? a (array 1) (array 2))"],
  ["a ? (b) : c", "(? a b c)"],
  ["a ? b?[0] : c", "(? a b?.[0] c)"],
  ["c ? x * y : z", "(? c (* x y) z)"],
  ["c ? -1 : +1", "(? c (- 1) (+ 1))"],
  ["(int)-1.5", "(cast int32 (- 1.5))"],
  ["-(a) * b", "(* (- a) b)"],
  ["a - -b", "(- a (- b))"],
  ["a+++b", "(+ (a ++) b)"],
  ["!a is B", "(is (! a) (constant B))"],
  ["&a", "(ref a)"],
  ["new A().B * 2", "(* (new A).B 2)"],
])("operators: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["1_000UL + 0x1Fu + 0b1_0 + 1e-3f + .5m + 'a' + 1d", "(+ (+ (+ (+ (+ (+ 1_000UL 0x1Fu) 0b1_0) 1e-3f) .5m) 'a') 1d)"],
  ["0x_FF + 1__0 + 1_0.0_1e1_0", "(+ (+ 0x_FF 1__0) 1_0.0_1e1_0)"],
  ['"a"u8', '"a"u8'],
  ['$"{a + 1,8:F2} {b}"', "(template (+ a 1) (opaque 8) b)"],
  ['$$"""{{a}} {b}"""', "(template a)"],
  ['$"{(a ? 1 : 2)}"', "(template (? a 1 2))"],
  [
    "sizeof(int) + default(long) + nameof(a.b) + typeof(List<>)",
    "(+ (+ (+ (opaque: int32) (opaque: int64)) (opaque: string)) (opaque: ::System.Type))",
  ],
  ["nameof(List<>)", "(opaque: string)"],
  ["double.NaN + global::System.Math.PI", "(+ (type float64).NaN (type ::System).Math.PI)"],
  [
    "F(ref a, out var b, out int c, in d, name: 1)",
    "(call F (ref a) (ref (declare (local b))) (ref (declare (local c: int32))) (assertion d) name: 1)",
  ],
  ["new A(1) { B = 2, [0] = 3 }", "(new A 1 {B: 2, [0]: 3})"],
  ["new[] { 1, 2 }", "(array inferred 1 2)"],
  ["new int[n][]", "(array int32[][] (lengths n))"],
  ["new double[2, 3]", "(array float64[] (lengths 2 3))"],
  ["stackalloc int[n]", "(array int32[] (lengths n))"],
  ["new { A = 1, b.C }", "{A: 1, C: b.C}"],
  ["[1, ..xs, 2]", "(array 1 (... xs) 2)"],
  ["[]", "(array)"],
  ["(a: 1, 2)", "(tuple a: 1 2)"],
  ["a with { B = 1 }", "(opaque a {B: 1})"],
  ["(x, y) => x + y", "(lambda arrow ((parameter x) (parameter y)) (+ x y))"],
  [
    "static async (int x, int y = 2) => { return x; }",
    "(lambda async static arrow ((parameter x: int32) (parameter optional y: int32 = 2)) {(return x)})",
  ],
  ["(ref x, out y) => x", "(lambda arrow ((parameter byReference x) (parameter byReference y)) x)"],
  ["double (x) => x", "(lambda arrow ((parameter x)): float64 x)"],
  ["delegate (int x) { return x; }", "(lambda arrow ((parameter x: int32)) {(return x)})"],
  ["from x in xs let y = x * 2 where y > 1 select y / 2", "(opaque (local x) xs (local y = (* x 2)) (> y 1) (/ y 2))"],
  [
    "from * 2 + var * value + when + record + file + scoped + field + partial",
    "(+ (+ (+ (+ (+ (+ (+ (* from 2) (* var value)) when) record) file) scoped) field) partial)",
  ],
])("operands: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  [
    "x switch { > 0 and < 9 => 1, A or B when y => 2, _ => throw e }",
    "(switchExpression x (case (and (> 0) (< 9)) -> (yield 1)) (case (or (constant A) (constant B)) when y -> (yield 2)) (case default -> (yield (opaque e))))",
  ],
  ["a * x switch { _ => 1 } + 2", "(+ (* a (switchExpression x (case default -> (yield 1)))) 2)"],
  ["x is int n && n > 0", "(&& (is x (type (local n: int32))) (> n 0))"],
  ["x is { A: > 1, B.C: var y } z", "(is x (type A: (> 1) B.C: (type (local y)) (local z)))"],
  ["x is [1, .., var last]", "(is x (other (constant 1) (other) (type (local last))))"],
  ["x is (1, _)", "(is x (type 0: (constant 1) 1: (other)))"],
  ["x is var (a, b)", "(is x (type (local [0: (local a) 1: (local b)])))"],
  ["x as int? ?? 0", "(?? (assertion int32? x) 0)"],
  ["x is (A, > 2)", "(is x (type 0: (constant A) 1: (> 2)))"],
])("patterns: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["int a = 1, b;", "(local a: int32 = 1) (local b: int32)"],
  ["const double X = 1;", "(local constant final static X: float64 = 1)"],
  ["var (a, (b, _)) = p;", "(local [0: (local a) 1: (local [0: (local b)])] = p)"],
  ["(int a, var b) = p;", "(= (tuple (declare (local a: int32)) (declare (local b))) p);"],
  ["(a, b) = (b, a);", "(= (tuple a b) (tuple b a));"],
  ["ref int r = ref a[0];", "(local byReference r: int32 = (ref a[0]))"],
  ["scoped Span<int> s = stackalloc int[2];", "(local s: Span<int32> = (array int32[] (lengths 2)))"],
  ["int* p = &a;", "(local p: int32* = (ref a))"],
  ["using var f = G();", "(local f = (call G))"],
  ["await using (var f = G()) { }", "{(local f = (call G)) {}}"],
  ["lock (a) b++;", "{(use a) (b ++);}"],
  ["fixed (int* p = a) { }", "{(local p: int32* = a) {}}"],
  ["checked { a++; }", "checked{(a ++);}"],
  [
    "for (int i = 0, j = 1; i < n; i++, j--) ;",
    "(for [(local i: int32 = 0) (local j: int32 = 1) | (< i n) | (i ++) (j --)] {})",
  ],
  ["for (;;) break;", "(for [ |  | ] (break))"],
  ["foreach (var (a, b) in c) continue;", "(each (local [0: (local a) 1: (local b)]) of c (continue))"],
  ["await foreach (int a in c) { }", "(each (local a: int32) of c {})"],
  ["do a++; while (a < 2);", "(do (< a 2) (a ++);)"],
  ["if (a) b(); else if (c) d(); else e();", "(if a (call b); else (if c (call d); else (call e);))"],
  [
    "switch (a) { case 1: case > 2 when b: goto case 1; default: goto x; }",
    "(switch a (case (constant 1) :) (case (> 2) when b : {(use 1) (goto)}) (case default : (goto x)))",
  ],
  [
    "switch (a, b) { case (1, 2): break; }",
    "(switch (tuple a b) (case (type 0: (constant 1) 1: (constant 2)) : (break)))",
  ],
  [
    "try { } catch (E e) when (a) { } catch { } finally { }",
    "(try {} catch {(local e: E) (use a)} catch {} finally {})",
  ],
  ["x: yield return 1; yield break;", "(label x {(use 1)}) (return)"],
  ["int F<T>(T a) => 1;", "(function F<T>((parameter a: T)): int32 1)"],
  ["F(a)++;", "((call F a) ++);"],
  ["*(p + 1) = 1;", "(= (dereference (+ p 1)) 1);"],
  ["*(int*)p = 1;", "(= (dereference (cast int32* p)) 1);"],
  ["(*p)++;", "((dereference p) ++);"],
  ["(a) = 1;", "(= a 1);"],
  ["p->x = 1;", "(= (dereference p).x 1);"],
  ["delegate*<int, int> f = &G;", "(local f: unknown = (ref G))"],
  ["var x = c ? ref a : ref b;", "(local x = (? c (ref a) (ref b)))"],
  ["return ref a[0];", "(return (ref a[0]))"],
])("statements: %j", (source, tree) => expect(statements(source)).toBe(tree));

it.each([
  [
    "public const int A = 1; static readonly long b = 2, c;",
    "(field constant final static A: int32 = 1) (field final private static b: int64 = 2) (field final private static c: int64)",
  ],
  [
    "public int P { get; init; } = 1; int Q => 2;",
    "(property P: int32 = 1) (property final private Q: int32 (getter (): int32 2))",
  ],
  [
    "int P { get => field; set => field = value * 2; }",
    "(property private P: int32 (getter (): int32 field) (setter ((parameter value: int32)) (= field (* value 2))))",
  ],
  ["public required int P { get; set; }", "(property P: int32)"],
  [
    "public int this[int i] { get { return i; } }",
    "(indexer ((parameter i: int32)): int32 (getter (): int32 {(return i)}))",
  ],
  [
    "C(int a) : base(a * 2) { } static C() { } ~C() { }",
    "(constructor private ((parameter a: int32)) {(call super (* a 2));}) (initializer private static () {}) (method private Finalize() {})",
  ],
  [
    "public static C operator +(C a, C b) => a; public static implicit operator double(C a) => 1;",
    "(operator static +((parameter a: C) (parameter b: C)): C a) (conversion static implicit((parameter a: C)): float64 1)",
  ],
  [
    "public static C operator checked -(C a) => a; public static C operator >>>(C a, int b) => a;",
    "(operator static -((parameter a: C)): C a) (operator static >>>((parameter a: C) (parameter b: int32)): C a)",
  ],
  [
    "public void operator +=(int a) { } public void operator ++() { }",
    "(operator +=((parameter a: int32)): void {}) (operator ++(): void {})",
  ],
  [
    "public static int F<T>(this T a, ref int b, int c = 1, params int[] d) where T : struct, I<T> => 1;",
    "(method static F<T extends I<T>>((parameter receiver a: T) (parameter byReference b: int32) (parameter optional c: int32 = 1) (parameter rest d: int32[])): int32 1)",
  ],
  ["void F(params ReadOnlySpan<int> d) { }", "(method private F((parameter rest d: ReadOnlySpan<int32>)): void {})"],
  ["void F([A] params int[] d) { }", "(method private F((parameter rest d: int32[])): void {})"],
  [
    "void F(ref readonly int a, scoped ref int b) { }",
    "(method private F((parameter byReference a: int32) (parameter byReference b: int32)): void {})",
  ],
  ["int I.F() => 1;", "(method explicit private F(): int32 1)"],
  [
    "event A E { add { } remove { } } event A G;",
    "(field private E: A (setter ((parameter value: A)) {}) (setter ((parameter value: A)) {})) (field private G: A)",
  ],
  [
    "public partial C(); public partial int P { get; } public partial event A E;",
    "(constructor partial ()) (property final partial P: int32) (field partial E: A)",
  ],
  [
    "[A(1 / 2)] void F([B(C = 3)] int x) { }",
    "(initializer static () {(use (/ 1 2)) (use 3)}) (method annotated private F((parameter x: int32)): void {})",
  ],
  ["enum E { [A(1)] B }", "(initializer static () {(use 1)}) (enum private E (enumMember constant final static B))"],
  ["fixed byte b[16];", "(field private b: uint8* = (opaque 16))"],
  [
    "extension(int a) { public int Twice => a * 2; public int F(int b) => a + b; }",
    "(method final static get_Twice((parameter receiver a: int32)): int32 (* a 2)) (method static F((parameter receiver a: int32) (parameter b: int32)): int32 (+ a b))",
  ],
  ["extension<T>(List<T>) { public static int Z => 0; }", "(method final static get_Z<T>(): int32 0)"],
  [
    "(int A, long) t; int?[,] u; dynamic d; nint n;",
    "(field private t: [A: int32, int64]) (field private u: int32?[]) (field private d: unknown) (field private n: nint)",
  ],
])("members: %j", (source, tree) => expect(members(source)).toBe(tree));

it.each([
  [
    "using A.B; global using static A.C; using D = A.E<int>; using T = (int, int); namespace N; class C { }",
    "(import members A.B) (import members static global A.C) (import alias A.E as D = A.E<int32>) (import alias as T = [int32, int32]) (namespace N (class C))",
  ],
  [
    "extern alias X; using unsafe P = int*; [assembly: A(1)] namespace A.B { using C; file class D; }",
    "(import alias as P = int32*) (use 1) (namespace A.B (import members C) (class D))",
  ],
  [
    "record R(int A) : B(A); readonly record struct S(double X); class P(int a) { }",
    "(class R extends B (property A: int32) (constructor ((parameter A: int32)) {(call super A);})) (struct S (property X: float64) (constructor ((parameter X: float64)) {})) (class P (field private a: int32) (constructor ((parameter a: int32)) {}))",
  ],
  [
    "enum E : byte { A = 1 << 2, B } delegate int D<T>(T a); interface I<in T> { int F(); static abstract int G { get; } }",
    "(enum E extends uint8 (enumMember constant final static A = (<< 1 2)) (enumMember constant final static B)) (delegate D<T> (method abstract Invoke((parameter a: T)): int32)) (interface I<T> (method abstract overridable F(): int32) (property abstract final overridable static G: int32))",
  ],
  ["ref partial struct S { } readonly ref struct T { }", "(struct partial S) (struct T)"],
  ["var a = 1; return a;", "(local a = 1) (return a)"],
])("files: %j", (source, tree) => expect(file(source)).toBe(tree));
