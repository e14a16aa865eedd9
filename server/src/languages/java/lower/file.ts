import type { Import, SourceFile, Span, Statement } from "../../../syntax/tree";
import { link } from "../../../syntax/walk";
import type { Bodies, Repaired } from "../../tree-sitter/pieces";
import { childOfType, type RawNode, spanOf } from "../../tree-sitter/raw";
import { emptyClass, isTypeDeclaration, lowerDeclaration, lowerMembers } from "./classes";
import { Context } from "./context";
import { unbury } from "./errors";

import { lowerStatements } from "./statements";
import { pathOf } from "./types";

const HEADERS = new Set(["package_declaration", "import_declaration", "module_declaration"]);

/** The packages of `java.base` whose types take or give numbers. `import module` brings them all in. */
const BASE_PACKAGES = [
  ...[
    "java.io",
    "java.math",
    "java.nio",
    "java.nio.file",
    "java.security",
    "java.text",
    "java.time",
    "java.time.temporal",
  ],
  ...[
    "java.util",
    "java.util.concurrent",
    "java.util.concurrent.atomic",
    "java.util.function",
    "java.util.random",
    "java.util.stream",
  ],
];

export function lowerFile({ root, comments, cuts }: Repaired, text: string, path: string, bodies: Bodies): SourceFile {
  const context = new Context(text, cuts, bodies);
  const span = { start: 0, end: text.length };
  const nodes = unbury(root.type === "ERROR" ? [root] : root.children);
  const header = nodes.find(({ type }) => type === "package_declaration");
  const name = header ? pathOf(context, header).join(".") : "";
  const body = nodes.filter(({ type }) => !HEADERS.has(type));
  const statements = lowerTopLevel(context, body, span, root.hasError);
  return link({
    kind: "file",
    ...span,
    path,
    text,
    imports: nodes.filter(({ type }) => type === "import_declaration").flatMap((node) => lowerImport(context, node)),
    statements: [{ kind: "namespace", ...span, name, modifiers: {}, imports: [], statements }],
    comments,
    variants: [],
  });
}

/** A method outside any class makes a compact source file, all of which is the body of one unnamed class. */
function lowerTopLevel(context: Context, nodes: RawNode[], span: Span, hasError: boolean): Statement[] {
  if (!nodes.some(({ type }) => type === "method_declaration")) {
    return nodes.flatMap((node) =>
      isTypeDeclaration(node) ? lowerDeclaration(context, node, "package") : lowerStatements(context, [node]),
    );
  }
  // With errors it is more likely that a brace closed a class too early, so the types stay where others can see them.
  const isOutside = (node: RawNode): boolean => hasError && isTypeDeclaration(node);
  const members = lowerMembers(
    context,
    nodes.filter((node) => !isOutside(node)),
    "finalClass",
    "",
  );
  return [...lowerTopLevel(context, nodes.filter(isOutside), span, hasError), { ...emptyClass(span), members }];
}

function lowerImport(context: Context, node: RawNode): Import[] {
  const span = spanOf(node);
  const [keyword, next] = node.children;
  const path = pathOf(context, node);
  // The parser saw blanks where the word `module` stands.
  if (keyword && next && context.text({ start: keyword.end, end: next.start }).trim() === "module") {
    const module = path.join(".");
    const packages = module === "java.base" || module === "java.se" ? BASE_PACKAGES : [module];
    return packages.map((name) => ({ ...span, form: "members", path: name.split(".") }));
  }
  const shared = { ...span, path, static: childOfType(node, "static") ? (true as const) : undefined };
  return [
    childOfType(node, "asterisk") ? { ...shared, form: "members" } : { ...shared, form: "single", name: path.at(-1) },
  ];
}
