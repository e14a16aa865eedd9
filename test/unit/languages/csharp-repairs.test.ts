import { expect, it } from "vitest";
import { expression, file, members, statements } from "./csharp-support";

it.each([
  ["Math.Pow(d*x, d)", "(call Math.Pow (* d x) d)"],
  ["F(d*x)", "(call F (* d x))"],
  ["F(a.b*x, c*d*e)", "(call F (* a.b x) (* (* c d) e))"],
  ["F(a*b + c, d)", "(call F (+ (* a b) c) d)"],
  ["F(a[i]*b, d)", "(call F (* a[i] b) d)"],
  ["F(a * *p, d)", "(call F (* a (dereference p)) d)"],
  ["(a*b, c*d)", "(tuple (* a b) (* c d))"],
])("a product is no pointer declaration: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["a is not null && b > 0", "(&& (is a (not (constant null))) (> b 0))"],
  ["a is null || b", "(|| (is a (constant null)) b)"],
  ["a is 1 or 2 && b", "(&& (is a (or (constant 1) (constant 2))) b)"],
  ["a is > 1 ? b : c", "(? (is a (> 1)) b c)"],
  ["a is A ? b : c", "(? (is a (constant A)) b c)"],
  ["a is int ? b : c", "(? (is a (type int32)) b c)"],
  ["a is not null ? b * 2 : c", "(? (is a (not (constant null))) (* b 2) c)"],
  ["a is null == b", "(== (is a (constant null)) b)"],
  ["a is < 0 or > 1 | b", "(| (is a (or (< 0) (> 1))) b)"],
])("a pattern ends before the next operator: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["(x2) - x1", "(- x2 x1)"],
  ["(a) + b*c", "(+ a (* b c))"],
  ["z * (a) - b", "(- (* z a) b)"],
  ["(a.b) * c", "(* a.b c)"],
  ["(a) & b", "(& a b)"],
  ["(a[i]) - b", "(- a[i] b)"],
  ["(int) - b", "(cast int32 (- b))"],
  ["(A)(b)", "(cast A b)"],
  ["(A)b * c", "(* (cast A b) c)"],
  ["(A)~b", "(cast A (~ b))"],
  ["(a)[0]", "a[0]"],
  ["(a)++ + 1", "(+ (a ++) 1)"],
  ["(double)a / b", "(/ (cast float64 a) b)"],
  ["(long)(a) - b", "(- (cast int64 a) b)"],
  ["(A?)-b", "(cast A? (- b))"],
  ["(a*b) - c", "(- (* a b) c)"],
  ["(a<b) - c", "(- (< a b) c)"],
  ["a * (b) * c", "(* (* a b) c)"],
  ["(a) * (b)", "(* a b)"],
  ["(a) - (b) - (c)", "(- (- a b) c)"],
  ["(a) ^ b", "(^ a b)"],
])("parentheses cast only where the specification says: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["F(a < b, c > d)", "(call F (< a b) (> c d))"],
  ["F(a < b, c > -d)", "(call F (< a b) (> c (- d)))"],
  ["F(a < b, c > (d))", "(call F (call a<b, c> d))"],
  ["a < b >> c", "(< a (>> b c))"],
  ["a < b > c", "(> (< a b) c)"],
  ["i < n >> 1", "(< i (>> n 1))"],
  ["a < b || c > d", "(|| (< a b) (> c d))"],
  ["i < n >>> 1", "(< i (>>> n 1))"],
  ["a.b < c.d >> 1 + 2", "(< a.b (>> c.d (+ 1 2)))"],
  ["a < b[i] >> 1 && c", "(&& (< a (>> b[i] 1)) c)"],
  ["a < b >> (c)", "(< a (>> b c))"],
  ["a < b >> -c", "(< a (>> b (- c)))"],
  ["F(a < b >> c, d)", "(call F (< a (>> b c)) d)"],
])("comparisons are no type arguments: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["new S<T>(n) { A = 1 }.A * 2", "(* (new S<T> n {A: 1}).A 2)"],
  ["new S<L<T>>(a.b) { 1 }", "(new S<L<T>> a.b (array 1))"],
  ["a.F<T>(n) - x", "(- (call a.F<T> n) x)"],
  ["F<T>(n)[0]", "(call F<T> n)[0]"],
  ["G(F<T, U>(n) * x)", "(call G (* (call F<T, U> n) x))"],
  ["a<b&&c>(int)d", "(&& (< a b) (> c (cast int32 d)))"],
  ["a<b>>(int)d", "(< a (>> b (cast int32 d)))"],
  ["x=>(T)d", "(lambda arrow ((parameter x)) (cast T d))"],
])("type arguments are no comparisons: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["foreach (A<B<T>> x in y) { }", "(each (local x: A<B<T>>) of y {})"],
  ["foreach (A* x in y) { }", "(each (local x: A*) of y {})"],
  ["foreach (ref A<T> x in y) { }", "(each (local byReference x: A<T>) of y {})"],
])("a loop variable is no comparison: %j", (source, tree) => expect(statements(source)).toBe(tree));

it.each([
  ["async * 2", "(* async 2)"],
  ["await * 2", "(* await 2)"],
  ["F(async, await)", "(call F async await)"],
  ["async ? 1 : 2", "(? async 1 2)"],
])("a contextual keyword is a name: %j", (source, tree) => expect(expression(source)).toBe(tree));

it.each([
  ["F(ref a, 1) = x;", "(= (call F (ref a) 1) x);"],
  ["F(ref a, 1) += x;", "(+= (call F (ref a) 1) x);"],
  ["F(a) = x;", "(= (call F a) x);"],
  ["F(a, b) = x;", "(= (call F a b) x);"],
  ["a.F(ref a, 1) = x;", "(= (call a.F (ref a) 1) x);"],
  ["Unsafe.Add<int>(ref a, 1) = x;", "(= (call Unsafe.Add<int32> (ref a) 1) x);"],
  ["(c ? ref a : ref b) = 1;", "(= (? c (ref a) (ref b)) 1);"],
  ["*p++ = 1;", "(= (dereference (p ++)) 1);"],
  ["a! = 1;", "(= (assertion a) 1);"],
  ["a.F<int>(a, b) = x;", "(= (call a.F<int32> a b) x);"],
  [
    "Unsafe.Add<int>(ref a, 1) = x; (a, b) = (b, a); var (c, d) = e; if (a) (a, b) = c;",
    "(= (call Unsafe.Add<int32> (ref a) 1) x); (= (tuple a b) (tuple b a)); (local [0: (local c) 1: (local d)] = e) (if a (= (tuple a b) c);)",
  ],
])("any reference can be assigned to: %j", (source, tree) => expect(statements(source)).toBe(tree));

it.each([
  ["void F<T>() where T : allows ref struct { }", "(method private F<T>(): void {})"],
  ["void F<T>() where T : I, allows ref struct { }", "(method private F<T extends I>(): void {})"],
])("an anti-constraint is no bound: %j", (source, tree) => expect(members(source)).toBe(tree));

it.each([
  ["#!/usr/bin/env dotnet\n#:package A@1\nvar a = 1;", "(local a = 1)"],
  ["class C { }\n#pragma warning restore", "(class C)"],
  [
    "var a = 1\n#if A\n+ 2\n#elif B && !C\n+ 3\n#else\n+ 4\n#endif\n;",
    "(local a = (+ 1 4)) | (local a = (+ 1 2)) | (local a = (+ 1 3))",
  ],
  ["class C\n#if A\n: B\n#endif\n{ }", "(class C) | (class C extends B)"],
  ["#if A\n#if !B\na();\n#else\nb();\n#endif\n#endif", " | (call a); | (call b);"],
  ["#define A\n#if A\na();\n#else\nb();\n#endif", "(call a); | (call b);"],
  ["#if false\nit's not \"code\n#endif\na();", "(call a);"],
  ['#region It\'s\na(@"\n#if A\n");\n#endregion', '(call a @"\n#if A\n");'],
  ["/*\n#if A\n*/ a();", "(call a);"],
])("each branch is in some tree: %j", (source, tree) => expect(file(source)).toBe(tree));

it.each([
  ["  a = 1;\n  x = a + ;\n  b = 2;", "(= a 1); (broken x a); (= b 2);"],
  ["  a = 1;\n  Math.Pow(a, \n  b = 2;", "(= a 1); (broken Math Pow a); (= b 2);"],
  ["  a = 1;\n  return a *\n", "(= a 1); (return (broken a))"],
  ['  a = 1;\n  s = "abc\n  b = 2;', "(= a 1); (broken s); (= b 2);"],
  ["  a = 1;\n  if (a > \n  {\n    c = 3;\n  }\n  b = 2;", "(= a 1); (if (broken a) {(= c 3);}) (= b 2);"],
  ["  a = 1;\n  if (a > )\n  {\n    c = 3;\n  }\n  b = 2;", "(= a 1); (broken a); {(= c 3);} (= b 2);"],
  ["  a = 1;\n  if (a > \n  b = 2;", "(= a 1); (broken if a); (= b 2);"],
  [
    "  a = 1;\n  for (int i = 0; i <\n  {\n    c = 3;\n  }\n  b = 2;",
    "(= a 1); (while (broken int i i) {(= c 3);}) (= b 2);",
  ],
  ["  if (a)\n    x = a +\n  else\n    b = 2;", "(if a (broken x a); else (= b 2);)"],
  [
    "  F(x =>\n  {\n    a = 1 + ;\n    b = 2;\n  });",
    "(call F (lambda arrow ((parameter x)) {(broken a); (= b 2);}));",
  ],
  [
    "  switch (a)\n  {\n    case 1:\n      x = a *\n    case 2:\n      b = 2;\n  }",
    "(switch a (case (constant 1) : (broken x a);) (case (constant 2) : (= b 2);))",
  ],
  ["  if (a)\n  {\n    c = 3;\n  b = 2;", "(if a {(= c 3);}) (= b 2);"],
  ["  double x = a *\n  int b = 2;", "(local x: float64 = (broken a)) (local b: int32 = 2)"],
])("an error breaks its own statement only: %j", (source, tree) => expect(statements(source)).toBe(tree));

it.each([
  ["  int a = 1 +\n  int b = 2;", "(field private a: int32 = (broken)) (field private b: int32 = 2)"],
  ["  public dou\n  int b = 2;", "(field private b: int32 = 2)"],
  [
    "  int F(int a) => a *\n  int b = 2;",
    "(method private F((parameter a: int32)): int32 (broken a)) (field private b: int32 = 2)",
  ],
  ["  int F(int a,\n  int b = 2;", "(field private b: int32 = 2)"],
  [
    "  int P { get => a * ; }\n  int b = 2;",
    "(property final private P: int32 (getter (): int32 (broken a))) (field private b: int32 = 2)",
  ],
  ["  void F()\n  {\n    a = 1;\n  int b = 2;", "(method private F(): void {(= a 1);}) (field private b: int32 = 2)"],
  ["  public int F(int a, dou\n  {\n    return a;\n  }", "(method F((parameter a: int32)): int32 {(return a)})"],
])("an error breaks its own member only: %j", (source, tree) => expect(members(source)).toBe(tree));

it.each([
  [
    "class C\n{\n  void F()\n  {\n    a = 1;\n    b = a +",
    "(class C (method private F(): void {(= a 1); (broken b a);}))",
  ],
])("a file may stop short: %j", (source, tree) => expect(file(source)).toBe(tree));
