// Finds the code that the inspector is asked about: at a place in a file, typed over such a place, or typed on its own.
import { Facts } from "../../analysis/facts";
import { isComputable, operandsOf } from "../../analysis/trials/operands";
import { declaredAt, pointedAt } from "../../explain/constant";
import { findNamed, findNear } from "../../explain/places";
import { snippet } from "../../explain/text";
import type { Language } from "../../syntax/language";
import type { Expression, FunctionDeclaration, Name, Node, Span, Variable } from "../../syntax/tree";
import { contains, enclosing, isExpression, outerSpan, overlaps } from "../../syntax/walk";
import type { Failure } from "../evaluate";
import { expressionWith, valueNamesIn } from "../free-variables";

export interface Subject {
  readonly facts: Facts;
  readonly node: Expression | FunctionDeclaration;
  /** The variable whose declaration was picked. `node` is its initializer, and is converted to its type. */
  readonly variable?: Variable;
  /** It stands in no file, so a name that is not known is a mistake. */
  readonly isTyped?: boolean;
}

export function codeOf(facts: Facts, { start, end }: Span): string {
  return facts.file.text.slice(start, end);
}

/** A span at which `subjectAt` finds it again. */
export function anchorOf({ node, variable }: Subject): Span {
  const { start, end } = variable?.nameSpan ?? node;
  return { start, end };
}

/** The declaration whose name is at the span, the first formula in a selection, or the expression at a cursor. */
export function subjectAt(facts: Facts, span: Span): Subject | undefined {
  const declared = declaredIn(facts, span);
  if (declared) return declared;
  const pointed = [span.start, span.start - 1].map((offset) => pointedAt(facts, offset));
  const node =
    selectedIn(facts, span) ??
    pointed.map((each) => each && valueOf(each)).find((each) => isUntypedFormula(facts, each) || hasValue(facts, each));
  return node && { facts, node: node.kind === "lambda" ? node.function : node };
}

function declaredIn(facts: Facts, span: Span): Subject | undefined {
  const named = findNear(facts.file, span, (node) => node.kind === "function" && isOnName(facts, node, span));
  if (named?.kind === "function") return { facts, node: named };
  const variable = declaredAt(facts, span.start) ?? declaredAt(facts, span.start - 1);
  if (!variable || !contains(variable.nameSpan, span)) return undefined;
  const { init, role, key, accessors } = variable;
  const getter = accessors?.find((each) => each.role === "getter" && each.body);
  if (getter) return { facts, node: isExpression(getter.body) ? getter.body : getter };
  if (init?.kind === "lambda") return { facts, node: init.function };
  if (role !== "parameter" && key === undefined && hasValue(facts, init)) return { facts, node: init, variable };
  const isRead = (node: Node): boolean => node.kind === "name" && facts.variableOf(node) === variable;
  const read = findNamed(facts.file, enclosing(variable, "function") ?? facts.file, variable.name, isRead);
  return isExpression(read) && hasValue(facts, valueOf(read)) ? { facts, node: valueOf(read) } : undefined;
}

function isOnName(facts: Facts, { start, name, body, parameters }: FunctionDeclaration, span: Span): boolean {
  const end = (parameters[0] ?? body)?.start ?? start;
  if (!body || !name || !contains({ start, end }, span)) return false;
  const at = start + codeOf(facts, { start, end }).lastIndexOf(name);
  return at >= start && contains({ start: at, end: at + name.length }, span);
}

/** What is written to stands for what it is given. */
function valueOf(node: Expression): Expression {
  const { parent } = node;
  const whole = parent?.kind === "update" || (parent?.kind === "assignment" && parent.target === node) ? parent : node;
  return whole.kind === "assignment" && !whole.operator ? whole.value : whole;
}

function hasValue(facts: Facts, node: Expression | undefined): node is Expression {
  return !!node && (!!facts.evaluate(node) || isComputable(facts, node));
}

/** It is picked all the same, to get an error that names the part whose type is not known. */
function isUntypedFormula(facts: Facts, node: Expression | undefined): boolean {
  return node?.kind === "binary" && facts.typeOf(node).kind === "unknown";
}

/** Arithmetic comes before a call of unknown code that holds it. */
function selectedIn(facts: Facts, span: Span): Expression | FunctionDeclaration | undefined {
  const first = (isWanted: (node: Expression) => boolean): Node | undefined =>
    findNear(facts.file, span, (node) => {
      if (!contains(span, node)) return false;
      return node.kind === "function" ? !!node.body : isExpression(node) && isWanted(node);
    });
  const isKnown = (node: Expression): boolean =>
    !!facts.evaluate(node) || !!operandsOf(facts, node) || (!!facts.kindOf(node) && contains(node, span));

  const found =
    first((node) => isKnown(node) || isUntypedFormula(facts, node)) ?? first((node) => hasValue(facts, node));
  return isExpression(found) ? valueOf(found) : (found as FunctionDeclaration | undefined);
}

/** An expression or a function. The names that an expression leaves open are doubles. */
export function typedSubject(language: Language, input: string): Subject | Failure {
  const found = expressionWith(language, input);
  if ("error" in found) return typedFunction(language, input.trim()) ?? found;
  const { facts, expression } = found;
  return { facts, node: expression.kind === "lambda" ? expression.function : expression, isTyped: true };
}

function typedFunction(language: Language, source: string): Subject | undefined {
  const { path, text } = language.spelling.expressionFile("0");
  const start = text.lastIndexOf(";") + 1;
  const file = language.parse(`${text.slice(0, start)}${source}\n${text.slice(start)}`, path);
  const facts = new Facts(file, language);
  const node = functionIn(facts, { start, end: start + source.length });
  return node && { facts, node, isTyped: true };
}

function functionIn(facts: Facts, span: Span): FunctionDeclaration | undefined {
  const found = soundIn(facts, span, (node) => node.kind === "function" && !!node.body);
  return found?.kind === "function" ? found : undefined;
}

function expressionIn(facts: Facts, span: Span): Expression | undefined {
  const found = soundIn(facts, span, (node) => isExpression(node) && contains(outerSpan(node), span));
  return isExpression(found) ? found : undefined;
}

/** None where the span has a syntax error. One elsewhere in the file does no harm. */
function soundIn({ file }: Facts, span: Span, isWanted: (node: Node) => boolean): Node | undefined {
  const isBroken = (node: Node): boolean => node.kind === "opaque" && !!node.broken && overlaps(span, node);
  return findNear(file, span, isBroken)
    ? undefined
    : findNear(file, span, (node) => contains(span, node) && isWanted(node));
}

/** Parses the file with other text in the subject's place. `copyWith` gives that file's tree. */
export function editedSubject(
  subject: Subject,
  input: string,
  text: string,
  copyWith: (text: string) => Facts,
): Subject | Failure {
  const { node, variable } = subject;
  const { language } = subject.facts;
  const source = input.trim();
  // An operand needs parentheses. A statement may not have them.
  const [open, close] = isExpression(node.parent) && node.kind !== "function" ? ["(", "\n)"] : ["", "\n"];
  const span = { start: node.start + open.length, end: node.start + open.length + source.length };
  const edited = `${text.slice(0, node.start)}${open}${source}${close}${text.slice(node.end)}`;
  const find = (facts: Facts, shift = 0): Subject["node"] | undefined =>
    (node.kind === "function" ? functionIn : expressionIn)(facts, { start: span.start + shift, end: span.end + shift });

  const plain = copyWith(edited);
  const found = find(plain);
  if (!found) return node.kind === "function" ? typedSubject(language, source) : notAnExpression(language, source);
  const doubles = doublesFor(plain, found, edited);
  const facts = doubles ? copyWith(edited.slice(0, doubles.at) + doubles.code + edited.slice(doubles.at)) : plain;
  const again = find(facts, doubles && doubles.at < span.start ? doubles.code.length : 0);
  if (!again) return notAnExpression(language, source);
  const holder = variable && again.parent?.kind === "variable" ? again.parent : undefined;
  return { facts, node: again.kind === "lambda" ? again.function : again, variable: holder };
}

function notAnExpression(language: Language, source: string): Subject | Failure {
  return typedFunction(language, source) ?? { error: `'${snippet(source)}' is not a ${language.id} expression` };
}

/** Declares the unknown names: as fields, or among C#'s top-level statements as locals. JavaScript needs none. */
function doublesFor(facts: Facts, root: Node, text: string): { at: number; code: string } | undefined {
  const isUnknown = (node: Name): boolean => !facts.variableOf(node) && facts.typeOf(node).kind === "unknown";
  const names = new Set(
    valueNamesIn(facts, root)
      .filter(isUnknown)
      .map(({ name }) => name),
  );
  if (names.size === 0 || facts.traits.singleNumberType) return undefined;
  const type = enclosing(root, "type");
  const at = type ? text.lastIndexOf("}", type.end - 1) : (facts.file.statements[0]?.start ?? 0);
  return { at, code: [...names].map((name) => ` ${type ? "static " : ""}double ${name}; `).join("") };
}
