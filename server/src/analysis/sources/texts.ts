// Where JavaScript gets text that often holds a number. Most of these have no type that can be seen, so they go by spelling.
import type { Call, Expression, MemberAccess, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { originOf } from "../flow/routes";
import { withoutAssertions } from "../flow/writes";
import { isBinary } from "../idioms/shapes";
import { spelledName } from "../members/spelled";
import { remembered } from "../memory";
import { nameOf } from "./words";

export interface TextSource {
  /** What it is, in a sentence: "the text of a field". */
  readonly description: string;
  /** It was cut from a longer text. */
  readonly isPiece?: true;
}

const FIELD: TextSource = { description: "the text of a field" };
const ATTRIBUTE: TextSource = { description: "the text of an attribute" };
const STORED: TextSource = { description: "stored text" };
const SETTING: TextSource = { description: "the text of an environment variable or an argument" };
const REQUEST: TextSource = { description: "text from a URL or a header" };
const KEY: TextSource = { description: "a key, which is text" };
const PIECE: TextSource = { description: "a piece of text", isPiece: true };

/** The objects whose every property is text, by the end of their code. */
const TEXT_HOLDERS: readonly (readonly [RegExp, TextSource])[] = [
  [/^process\.(env|argv)$|^import\.meta\.env$/, SETTING],
  [/^(req|request|ctx|\$?route|\$?router|this\.\$route)\??\.(query|params|headers)$|^useParams\(\)$/, REQUEST],
  [/\.dataset$/, ATTRIBUTE],
  [/^(window\.)?(local|session)Storage$/, STORED],
];
const ELEMENT_FINDERS = /^(getElementById|querySelector|createElement)$/;
const MAX_HOLDER_LENGTH = 80;

export const numericTextOf = remembered<Expression, TextSource | undefined>(
  undefined,
  (facts, value): TextSource | undefined => {
    const node = originOf(facts, value);
    if (isBinary(node, "||", "??")) return numericTextOf(facts, node.left);
    if (node.kind === "call") return textOfCall(facts, node);
    if (node.kind === "index") return partOf(facts, node.object, true);
    if (node.kind === "member") return textOfMember(facts, node);
    const variable = node.kind === "name" ? facts.localNamed(node) : undefined;
    return variable && facts.definitions.reaching(node).every((write) => write.node === variable)
      ? textBoundTo(facts, variable)
      : undefined;
  },
);

function textOfMember(facts: Facts, { object, name }: MemberAccess): TextSource | undefined {
  if (name === "value") return isElement(facts, object) ? FIELD : partOf(facts, object, false);
  if (name === "textContent" || name === "innerText" || name === "innerHTML") return FIELD;
  return name === "length" ? undefined : partOf(facts, object, false);
}

function isElement(facts: Facts, object: Expression): boolean {
  const type = facts.typeOf(object);
  if (type.kind === "class" && /^HTML(Input|TextArea)Element$/.test(type.declaration.name)) return true;
  const origin = originOf(facts, object);
  if (origin.kind === "call") return ELEMENT_FINDERS.test(spelledName(origin) ?? "");
  return (
    origin.kind === "member" &&
    /^(currentT|t)arget$/.test(origin.name) &&
    /^(e|ev|evt|\$?event)$/.test(nameOf(origin.object) ?? "")
  );
}

function textOfCall(facts: Facts, call: Call): TextSource | undefined {
  const { callee, args } = call;
  if (callee.kind === "name") return callee.name === "prompt" && !facts.localNamed(callee) ? FIELD : undefined;
  if (callee.kind !== "member" || facts.functionOf(call)?.body) return undefined;
  const owner = nameOf(callee.object) ?? "";
  switch (callee.name) {
    case "val":
      return args.length === 0 && nameOf(originOf(facts, callee.object))?.match(/^(\$|jQuery$|find$)/)
        ? FIELD
        : undefined;
    case "getAttribute":
    case "getPropertyValue":
      return ATTRIBUTE;
    case "attr":
      return args.length === 1 && args[0]?.kind === "literal" ? ATTRIBUTE : undefined;
    case "getItem":
      return /^(local|session)Storage$/.test(owner) ? STORED : undefined;
    case "get":
      return /(searchParams|urlParams|headers)$/i.test(owner) ? REQUEST : undefined;
    case "trim":
    case "replace":
      return numericTextOf(facts, callee.object);
    case "substr":
    case "substring":
      return PIECE;
    case "pop":
    case "shift":
      return partOf(facts, callee.object, true);
    default:
      return undefined;
  }
}

/** What an element or a property of this object is. */
function partOf(facts: Facts, object: Expression, isElementOfList: boolean): TextSource | undefined {
  const origin = withoutAssertions(originOf(facts, object));
  const list = isElementOfList && textListOf(facts, origin);
  if (list) return list;
  if (origin.end - origin.start > MAX_HOLDER_LENGTH) return undefined;
  const code = facts.file.text.slice(origin.start, origin.end);
  return TEXT_HOLDERS.find(([spelling]) => spelling.test(code))?.[1];
}

/** What each element of a list is, if the list is one of texts. */
export function textListOf(facts: Facts, list: Expression): TextSource | undefined {
  const origin = originOf(facts, list);
  if (origin.kind !== "call" || origin.callee.kind !== "member" || facts.functionOf(origin)?.body) return undefined;
  const { name, object } = origin.callee;
  if (name === "split" || name === "match" || name === "exec")
    return isRewritten(facts, origin, list) ? undefined : PIECE;
  if (name === "keys" && nameOf(object) === "Object") return KEY;
  return /^(filter|slice|reverse|sort)$/.test(name) ? textListOf(facts, object) : undefined;
}

/** `parts[0] = Number(parts[0])`. */
function isRewritten(facts: Facts, { parent }: Call, list: Expression): boolean {
  const variable =
    parent?.kind === "variable" ? parent : facts.variableOf(parent?.kind === "assignment" ? parent.target : list);
  const reads = variable ? facts.definitions.readsOf(variable) : [];
  return reads.some(
    ({ parent: use }) => use?.kind === "index" && use.parent?.kind === "assignment" && use.parent.target === use,
  );
}

function textBoundTo(facts: Facts, variable: Variable): TextSource | undefined {
  const { parent, key } = variable;
  if (parent?.kind === "forEach") return parent.keys ? KEY : textListOf(facts, parent.collection);
  if (parent?.kind === "variable" && parent.init && key !== undefined) {
    if (key === "value" && isElement(facts, parent.init)) return FIELD;
    return partOf(facts, parent.init, typeof key === "number");
  }
  const call = parent?.kind === "function" && parent.parameters[0] === variable ? parent.parent?.parent : undefined;
  const isEach = call?.kind === "call" && /^(map|forEach|filter|some|every|find)$/.test(spelledName(call) ?? "");
  return isEach && call.callee.kind === "member" ? textListOf(facts, call.callee.object) : undefined;
}
