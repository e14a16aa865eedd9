// Tells tests, examples and vendored code from a project's own product.
import type { Facts } from "../../analysis/facts";
import { remembered } from "../../analysis/memory";
import { findWithin } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import type { Import, Node, SourceFile, Statement } from "../../syntax/tree";
import { firstOperand } from "../../syntax/walk";
import { isSideFile, isSideFolder } from "./side-paths";

const ASSERTION = /^([aA]ssert|expect$|check[A-Z])/;

const makesAssertions = remembered<Node, boolean>(
  false,
  (_, owner) =>
    !!findWithin(
      owner,
      (node) =>
        node.kind === "call" &&
        [node, firstOperand(node.callee)].some((part) => part && ASSERTION.test(nameOf(part) ?? "")),
    ),
);

const liesAside = remembered<SourceFile, boolean>(
  false,
  (facts, { path }) =>
    isSideFile(path.split(/[/\\]/).at(-1)!) || facts.project.folders().some(isSideFolder) || isTestFile(facts),
);

/** Tests, examples, demos and vendored code, where a warning is info. */
export function isSideCode(facts: Facts): boolean {
  return liesAside(facts, facts.file);
}

/** Whether the file imports a test framework, or declares suites with one that needs no import. */
export function isTestFile(facts: Facts): boolean {
  const { file, project, traits } = facts;
  // A C# project can get its framework's `using` from a package, where no source shows it.
  if (/\wTests\.cs$/.test(file.path) && makesAssertions(facts, file)) return true;
  const isFramework = ({ module, path }: Import): boolean =>
    traits.testFrameworks.some((name) => (module ? module === name : `${path.join(".")}.`.startsWith(`${name}.`)));
  const imports = [
    ...file.imports,
    ...file.statements.flatMap((each) => (each.kind === "namespace" ? each.imports : [])),
    ...project.globalImports(file).map(({ directive }) => directive),
  ];
  return imports.some(isFramework) || file.statements.some(declaresSuite);
}

/** `describe("name", () => { … })` */
function declaresSuite(statement: Statement): boolean {
  const call = statement.kind === "expressionStatement" ? statement.expression : undefined;
  if (call?.kind !== "call" || call.args[1]?.kind !== "lambda") return false;
  return ["describe", "test", "it"].includes(nameOf(call) ?? "");
}
