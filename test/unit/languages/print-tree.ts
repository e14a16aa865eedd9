// Prints any node on one line: `a + f(1)` is `(+ a (call f 1))`, and `final int x = 1` is `(local final x: int32 = 1)`.
import type { Import, Modifiers, Node, TypeParameter } from "../../../server/src/syntax/tree";

type Item = Node | string | false | undefined | Item[];

export function printTree(item: Item): string {
  if (!item) return "";
  if (typeof item === "string") return item;
  return Array.isArray(item) ? item.map(printTree).filter(Boolean).join(" ") : printNode(item);
}

const form = (...items: Item[]) => `(${printTree(items)})`;
const commas = (items: Item[]) => items.map(printTree).join(", ");
const angled = (items: Item[] = []) => (items.length > 0 ? `<${commas(items)}>` : "");
const keyed = (key: string | number | undefined) => key !== undefined && `${key}:`;
const named = (items: Node[], names: (string | undefined)[] = []) => items.map((item, i) => [keyed(names[i]), item]);
const flags = <T>(node: T, ...keys: (keyof T & string)[]) => keys.filter((key) => node[key]);
const typed = (name: string, type?: Node) => (type ? `${name}: ${printTree(type)}` : name);

function modifiers({ exportedAs, ...rest }: Modifiers): Item {
  const set = Object.entries(rest).flatMap(([name, value]) => (value ? [name] : []));
  return [exportedAs && `export:${exportedAs}`, set.sort()];
}

function generic(name: string, parameters: TypeParameter[]): string {
  const print = (p: TypeParameter) => [
    p.name,
    p.bounds.length > 0 && ["extends", p.bounds],
    p.fallback && ["=", p.fallback],
  ];
  return name + angled(parameters.map(print));
}

function printImport(item: Import): string {
  const details = [item.path.join("."), item.name && ["as", item.name], item.type && ["=", item.type]];
  const source = item.module !== undefined && ["from", item.module];
  return form("import", item.form, flags(item, "static", "global", "exported"), details, source);
}

function printNode(node: Node): string {
  switch (node.kind) {
    case "literal":
      return node.text;
    case "name":
      return node.name + angled(node.typeArguments);
    case "self":
      return (node.qualifier ? `${node.qualifier}.` : "") + (node.base ? "super" : "this");
    case "typeExpression":
      return form("type", node.type);
    case "member":
      return `${printTree(node.object)}${node.optional ? "?." : "."}${node.name}${angled(node.typeArguments)}`;
    case "index":
      return `${printTree(node.object)}${node.optional ? "?." : ""}[${commas(node.args)}]`;
    case "call":
      return form("call", node.callee, angled(node.typeArguments), named(node.args, node.argumentNames));
    case "new":
      return form("new", node.type, named(node.args, node.argumentNames), node.initializer, node.body);
    case "array": {
      const lengths = node.lengths.length > 0 && form("lengths", node.lengths);
      return form("array", flags(node, "inferred"), node.type, lengths, node.elements);
    }
    case "object":
      return `{${commas(node.properties)}}`;
    case "property":
      return printTree([keyed(node.key ? `[${printTree(node.key)}]` : node.name), node.value]);
    case "tuple":
      return form("tuple", named(node.elements, node.names));
    case "unary":
      return form(node.operator, node.operand);
    case "update":
      return node.prefix ? form(node.operator, node.operand) : form(node.operand, node.operator);
    case "binary":
      return form(node.operator, node.left, node.right);
    case "assignment":
      return form(`${node.operator ?? ""}=`, node.target, node.value);
    case "conditional":
      return form("?", node.condition, node.whenTrue, node.whenFalse);
    case "cast":
    case "assertion":
      return form(node.kind, node.type, node.operand);
    case "checked":
      return form(node.checked ? "checked" : "unchecked", node.operand);
    case "template":
      return form("template", node.parts);
    case "patternTest":
      return form("is", node.operand, node.pattern);
    case "pattern": {
      const key = keyed(node.key);
      return printTree([key, form(node.operator ?? node.form, node.value, node.type, node.parts, node.variable)]);
    }
    case "switchExpression":
    case "switch":
      return form(node.kind, node.subject, node.cases);
    case "case": {
      const arrow = node.fallsThrough ? ":" : "->";
      return form(
        "case",
        node.patterns,
        node.isDefault && "default",
        node.guard && ["when", node.guard],
        arrow,
        node.body,
      );
    }
    case "lambda":
      return printTree(node.function);
    case "methodReference":
      return `${printTree(node.object)}::${node.name}`;
    case "declarationExpression":
      return form("declare", node.declaration);
    case "opaque":
      return form(typed(node.broken ? "broken" : "opaque", node.type), node.children);
    case "block": {
      const context = node.checked === undefined ? "" : node.checked ? "checked" : "unchecked";
      return `${context}{${printTree(node.statements)}}`;
    }
    case "expressionStatement":
      return node.used ? form("use", node.expression) : `${printTree(node.expression)};`;
    case "if":
      return form("if", node.condition, node.then, node.otherwise && ["else", node.otherwise]);
    case "loop": {
      const header = [node.init, node.condition, node.updates].map(printTree);
      return form(node.form, node.form === "for" ? `[${header.join(" | ")}]` : header, node.body);
    }
    case "forEach":
      return form("each", node.target, node.keys ? "in" : "of", node.collection, node.body);
    case "exit":
      return form(node.form, node.value);
    case "jump":
      return form(node.form, node.label);
    case "labeled":
      return form("label", node.label, node.body);
    case "try": {
      const catches = node.catches.map((block) => ["catch", block]);
      return form("try", node.body, catches, node.finally && ["finally", node.finally]);
    }
    case "variable": {
      const marks = flags(node, "hoisted", "optional", "rest", "byReference", "receiver");
      const name = typed(node.bindings ? `[${printTree(node.bindings)}]` : node.name, node.type);
      const init = node.init && ["=", node.init];
      return printTree([
        keyed(node.key),
        form(node.role, modifiers(node.modifiers), marks, name, init, node.accessors),
      ]);
    }
    case "function": {
      const head = typed(generic(node.name, node.typeParameters) + form(node.parameters), node.returnType);
      return form(node.role, modifiers(node.modifiers), flags(node, "arrow"), head, node.body, node.accessors);
    }
    case "type": {
      const bases = node.bases.length > 0 && ["extends", commas(node.bases)];
      return form(node.form, modifiers(node.modifiers), generic(node.name, node.typeParameters), bases, node.members);
    }
    case "typeAlias":
      return form("alias", modifiers(node.modifiers), generic(node.name, node.typeParameters), "=", node.type);
    case "namespace":
      return form("namespace", modifiers(node.modifiers), node.name, node.imports.map(printImport), node.statements);
    case "file":
      return printTree([node.imports.map(printImport), node.statements]);
    case "primitiveType":
      return node.name;
    case "namedType":
      return (node.absolute ? "::" : "") + node.path.join(".") + (node.diamond ? "<>" : angled(node.args));
    case "arrayType":
      return `${printTree(node.element)}[]`;
    case "pointerType":
      return `${printTree(node.element)}*`;
    case "nullableType":
      return `${printTree(node.element)}?`;
    case "wildcardType":
      return printTree(["?", node.bound && [node.lower ? "super" : "extends", node.bound]]);
    case "tupleType":
      return `[${commas(named(node.elements, node.names))}]`;
    case "unionType":
      return form("|", node.elements);
    case "intersectionType":
      return form("&", node.elements);
    case "objectType":
    case "functionType":
      return printTree(node.declaration);
    case "unknownType":
      return "unknown";
  }
}
