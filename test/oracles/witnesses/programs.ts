// Random functions with locals, guards, loops and a helper, in which one expression is marked by `probe`.
import type { LanguageId } from "../../../server/src/syntax/language";
import type { Random } from "../ranges/random";

const CONSTANTS = [2, 3, 7, 10, 60, 100, 255, 1000, 1024, 65536, 86400000];
const NAMES = ["n", "days", "width", "count", "seconds", "price", "x"];

export function randomProgram(language: LanguageId, random: Random): string {
  const isScript = language === "typescript";
  const math = (name: string) => `Math.${language === "csharp" ? name[0].toUpperCase() + name.slice(1) : name}`;
  const type = isScript ? "let" : random.pick(["int", "int", "int", "long", "double", "float"]);
  const isWhole = type === "int" || type === "long";
  const parameters = [...new Set([random.pick(NAMES), random.pick(NAMES)].slice(random.below(2)))];
  const variables = [...parameters];
  const constant = () =>
    isWhole || random.chance(0.6)
      ? String(random.pick(CONSTANTS))
      : `0.${1 + random.below(9)}${type === "float" ? "f" : ""}`;

  const value = (depth: number): string => {
    if (depth === 0) return random.chance(0.7) ? random.pick(variables) : constant();
    const [left, right] = [random.pick(variables), value(depth - 1)];
    return random.pick([
      () => `(${left} ${random.pick(["+", "-", "*", "*"])} ${right})`,
      () => `(${left} ${random.pick(["/", "%"])} ${constant()})`,
      () => `${math(random.pick(["min", "max"]))}(${left}, ${right})`,
      () => `(${test()} ? ${left} : ${right})`,
      () => `helper(${left})`,
      () =>
        isWhole || isScript ? `(${left} ${random.pick(["&", ">>", "<<"])} ${random.pick([3, 15, 20])})` : `(-${left})`,
    ])();
  };
  const comparison = () => `${random.pick(variables)} ${random.pick(["<", ">", "<=", ">=", "==", "!="])} ${value(0)}`;
  const test = () =>
    random.chance(0.75) ? comparison() : `${comparison()} ${random.pick(["&&", "||"])} ${comparison()}`;
  const change = () =>
    `${random.pick(variables.filter((name) => !name.startsWith("i")))} ${random.pick(["=", "+=", "-=", "*="])} ${value(1)};`;
  const header = (name: string) => {
    const [counter, passes] = [`${isScript ? "let" : "int"} ${name}`, 1 + random.below(30)];
    return random.chance(0.7)
      ? `for (${counter} = ${random.below(2)}; ${name} <= ${passes}; ${name}++)`
      : `for (${counter} = ${passes}; ${name} > 0; ${name} -= ${1 + random.below(3)})`;
  };

  let [body, closing] = ["", ""];
  for (let index = 0, count = random.below(6); index < count; index++) {
    const open = (head: string) => ((closing += " }"), `${head} {`);
    const declared = (name: string, code: string) => (variables.push(name), code);
    body += random.pick([
      () => declared(`v${index}`, `${type} v${index} = ${value(2)};`),
      () => `if (${test()}) return;`,
      () => `if (${test()}) { ${change()} }${random.chance(0.4) ? ` else { ${change()} }` : ""}`,
      () => change(),
      () => `${header(`k${index}`)} { ${change()}${random.chance(0.3) ? ` if (${test()}) break;` : ""} }`,
      () => open(`if (${test()})`),
      () => declared(`i${index}`, open(header(`i${index}`))),
    ])();
    body += "\n";
  }
  // Every parameter feeds the marked expression, so that a witness settles each test on the way.
  const marked = `${parameters.join(" * ")} * ${value(1)} + ${value(1)}`;
  const code = `${body}probe(${marked});${random.chance(0.3) ? ` ${change()}` : ""}${closing}`;
  const helper = `if (a < 0) return 0; return a * ${constant()};`;
  if (isScript)
    return `function probe(x) {}\nfunction helper(a) { ${helper} }\nexport function f(${parameters.map((name) => `${name}: number`).join(", ")}) {\n${code}\n}\n`;
  return `${language === "csharp" ? "using System; " : ""}class Program {
static void probe(double x) {}
static ${type} helper(${type} a) { ${helper} }
public static void f(${parameters.map((name) => `${type} ${name}`).join(", ")}) {\n${code}\n}\n}\n`;
}
