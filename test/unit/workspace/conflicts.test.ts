import { expect, it } from "vitest";
import { languageOfPath, loadLanguage } from "../../../server/src/engine/api";
import { conflictLine } from "../../../server/src/workspace/conflicts";

const conflict = (ours: string, theirs = ours) => `\n<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;
const WORDS = conflict("some words");

async function lineIn(path: string, text: string) {
  const language = languageOfPath(path)!;
  return conflictLine(text, path, await loadLanguage(language));
}

it.each(["A.java", "A.cs", "a.ts"])("finds a conflict in %s", async (path) => {
  const inClass = (code: string) => lineIn(path, `class A {${code}}`);
  expect(await inClass(conflict("a = 1;"))).toBe(2);
  expect(await inClass(conflict("a = 1;").replaceAll("\n", "\r\n"))).toBe(2);
  expect(await inClass(conflict("a = 1;").replaceAll("\n", "\r"))).toBe(2);
  expect(await inClass(conflict("a = 1;\n||||||| base\na = 2;", ""))).toBe(2);
  expect(await inClass(conflict('a = "open', 'a = "shut";'))).toBe(2);
  expect(await inClass("\n<<<<<<<<<<<< longer\n")).toBe(2);
  expect(await inClass("\n>>>>>>> left over\n")).toBe(2);
  // It starts in a comment, and ends in code.
  expect(await inClass(`/*${conflict("*/ a = 1;")}`)).toBe(6);
});

it.each([
  ["A.java", `/*${WORDS}*/ class A {}`],
  ["A.java", `class A { String s = """${WORDS}"""; }`],
  ["A.java", `@Text("""${WORDS}""") class A { @Text(of = """${WORDS}""") void f() {} }`],
  ["A.java", "class A { L<L<L<L<L<L<L<A\n>>>>>>> deep; }"],
  ["A.cs", `/*${WORDS}*/ class A { string s = @"${WORDS}", t = """${WORDS}""", u = $@"{s}${WORDS}{t}"; }`],
  ["A.cs", `class A { [InlineData(@"${WORDS}")] void F() { var b = """${WORDS}"""u8; } }`],
  ["A.cs", `#if X\nclass A { string s = @"${WORDS}"; }\n#else\nclass A { string s = @"${WORDS}"; }\n#endif\n`],
  ["a.ts", `/*${WORDS}*/ f(\`${WORDS}\`, \`\${a}${WORDS}\${b}${WORDS}\`, tag\`${WORDS}\`, tag\`\${a}${WORDS}\`);`],
  ["a.ts", `type T = \`${WORDS}\`; @Component({ text: \`${WORDS}\` }) class A {}`],
  ["a.js", `const tick = /\`/, s = \`${WORDS}\`;`],
  ["a.js", `f(\`${WORDS}\`, , );`],
  ["a.ts", "/*\nTitle\n=======\n*/\nTitle\n=======\n"],
])("finds none in %s: %j", async (path, text) => {
  expect(await lineIn(path, text)).toBeUndefined();
});

it("finds one at the top, among JSX elements, in the hole of a template, and in a branch of #if", async () => {
  for (const path of ["A.java", "A.cs", "a.ts"]) expect(await lineIn(path, conflict("").trimStart())).toBe(1);
  expect(await lineIn("a.tsx", `f(<p>${conflict("<b />")}</p>);`)).toBe(2);
  expect(await lineIn("a.tsx", `f(<p${conflict('id="a"')}/>);`)).toBe(2);
  expect(await lineIn("a.ts", `f(\`\${g(() => {${conflict("a();")}})}\`);`)).toBe(2);
  expect(await lineIn("A.cs", `#if X\n#else${conflict("class A {}")}#endif\n`)).toBe(3);
});
