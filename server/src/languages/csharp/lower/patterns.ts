import type { Case, Expression, Pattern, Span, Variable } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { childOfType, childrenOfType, field, namedChildren, spanOf, type RawNode } from "../../tree-sitter/raw";
import type { Operator, Piece } from "../../tree-sitter/regroup";
import { across, enter, firstNamed, leave, textOf, variable, type Context } from "./context";
import { lowerExpression, optionalExpression } from "./expressions";
import { isFalseDeclaration, spellsExpression } from "./misparses";
import { infix, postfix, Precedence, prefix } from "./operators";
import { optionalType } from "./types";
import { lowerBindings } from "./variables";

/**
 * The grammar lets a pattern swallow the operators after it (`a is 1 || b`), so the pattern of an `is` is regrouped
 * along with its expression. Until the `is` claims it, it travels as an empty expression.
 */
const carried = new WeakMap<Expression, Pattern>();

function carry(pattern: Pattern): Expression {
  const carrier: Expression = { kind: "opaque", ...spanOf(pattern), children: [] };
  carried.set(carrier, pattern);
  return carrier;
}

function pattern(form: Pattern["form"], span: Span, rest?: Partial<Pattern>): Pattern {
  return { kind: "pattern", ...spanOf(span), form, parts: [], ...rest };
}

function asPattern(value: Expression): Pattern {
  // No tuple is a constant: `(1, _)` matches by position.
  if (value.kind === "tuple") {
    const parts = value.elements.map((part, key) => {
      return { ...(part.kind === "name" && part.name === "_" ? pattern("other", part) : asPattern(part)), key };
    });
    return pattern("type", outerSpan(value), { parts });
  }
  return carried.get(value) ?? pattern("constant", outerSpan(value), { value });
}

const IS = infix(Precedence.Relational, (operand, right) => {
  return { kind: "patternTest", ...across(operand, right), operand, pattern: asPattern(right) };
});

function combinator(form: "and" | "or"): Operator {
  return infix(form === "and" ? Precedence.PatternAnd : Precedence.PatternOr, (left, right) => {
    return carry(pattern(form, across(left, right), { parts: [asPattern(left), asPattern(right)] }));
  });
}

export function relationalPrefix(symbol: string, token: Span): Operator {
  const operator = symbol as Pattern["operator"];
  return prefix(Precedence.PatternPrefix, (value) =>
    carry(pattern("relational", across(token, value), { operator, value })),
  );
}

/** None where the node is no pattern and no test of one. */
export function patternPieces(context: Context, node: RawNode): Piece[] | undefined {
  const first = node.children[0]!;
  const last = node.children.at(-1)!;
  switch (node.type) {
    case "is_pattern_expression":
      return [first, IS, last];
    case "is_expression":
      return [first, IS, typePiece(context, last)];
    case "invocation_expression":
      return varDeconstruction(context, node);
    case "and_pattern":
    case "or_pattern":
      return [first, combinator(node.type === "and_pattern" ? "and" : "or"), last];
    case "negated_pattern":
      return [
        prefix(Precedence.PatternPrefix, (inner) =>
          carry(pattern("not", across(node, inner), { parts: [asPattern(inner)] })),
        ),
        last,
      ];
    case "relational_pattern":
      return [first, last];
    case "type_pattern":
      return [typePiece(context, first)];
    case "declaration_pattern": {
      // `x is A or -1` comes as a variable named `or`, from which 1 is subtracted.
      const name = textOf(context, last);
      if (node.field === "pattern" && (name === "and" || name === "or") && operandFollows(context, node)) {
        return [typePiece(context, first), combinator(name)];
      }
      return first.type === "pointer_type" && isFalseDeclaration(node)
        ? [first, last]
        : [carry(lowerPattern(context, node))];
    }
    case "discard":
    case "var_pattern":
    case "recursive_pattern":
    case "list_pattern":
    case "parenthesized_pattern":
      return [carry(lowerPattern(context, node))];
    default:
      return undefined;
  }
}

function operandFollows({ text }: Context, node: RawNode): boolean {
  let next = node.end;
  while (text[next]?.trim() === "") next++;
  return "<>+-".includes(text[next] ?? ";");
}

function typePiece(context: Context, type: RawNode): Piece {
  return spellsExpression(type) ? type : carry(pattern("type", type, { type: optionalType(context, type) }));
}

/** `x is var (a, b)` comes as a call of `x is var`. */
function varDeconstruction(context: Context, call: RawNode): Piece[] | undefined {
  const [test, list] = call.children as [RawNode, RawNode];
  const keyword = test.children.at(-1);
  if (!test.type.startsWith("is_") || !keyword || textOf(context, keyword) !== "var") return undefined;
  const span = across(keyword, list);
  const declared = { ...variable(context, "local", span, undefined), bindings: lowerBindings(context, list) };
  return [
    test.children[0]!,
    postfix(Precedence.Relational, (operand) => {
      return {
        kind: "patternTest",
        ...across(operand, list),
        operand,
        pattern: pattern("type", span, { variable: declared }),
      };
    }),
  ];
}

/** A pattern whose end is marked, by a bracket, a comma, a `:` or a `=>`. Any other expression is a constant. */
export function lowerPattern(context: Context, node: RawNode): Pattern {
  enter(context);
  return leave(context, node.hasError ? asPattern(lowerExpression(context, node)) : soundPattern(context, node));
}

function soundPattern(context: Context, node: RawNode): Pattern {
  const parts = (children: RawNode[]): Pattern[] => children.map((child) => lowerPattern(context, child));
  switch (node.type) {
    case "discard":
      return pattern("other", node);
    case "parenthesized_pattern":
      return { ...lowerPattern(context, node.children[1]!), ...spanOf(node) };
    case "and_pattern":
    case "or_pattern":
      return combination(context, node);
    case "negated_pattern":
      return pattern("not", node, { parts: parts(namedChildren(node)) });
    case "relational_pattern": {
      const operator = node.children[0]!.type as Pattern["operator"];
      return pattern("relational", node, { operator, value: lowerExpression(context, node.children[1]!) });
    }
    case "slice_pattern":
      return pattern("other", node, { parts: parts(namedChildren(node)) });
    case "list_pattern": {
      const elements = namedChildren(node).filter((child) => child.field !== "name");
      return pattern("other", node, { parts: parts(elements), variable: designation(context, node) });
    }
    case "declaration_pattern":
      return node.children[0]!.type === "pointer_type"
        ? asPattern(lowerExpression(context, node))
        : typePattern(context, node);
    case "var_pattern":
    case "recursive_pattern":
      return typePattern(context, node);
    default:
      return asPattern(lowerExpression(context, node));
  }
}

/** Loops down the left side, where a long `1 or 2 or 3` nests. */
function combination(context: Context, node: RawNode): Pattern {
  const form = node.type === "and_pattern" ? "and" : "or";
  const rights: RawNode[] = [];
  let left = node;
  for (; left.type === node.type; left = left.children[0]!) rights.push(left.children[2]!);
  return rights.reduceRight(
    (joined, right) => pattern(form, across(node, right), { parts: [joined, lowerPattern(context, right)] }),
    lowerPattern(context, left),
  );
}

function designation(context: Context, node: RawNode): Variable | undefined {
  const list = childOfType(node, "parenthesized_variable_designation");
  if (list) return { ...variable(context, "local", list, undefined), bindings: lowerBindings(context, list) };
  const name = field(node, "name");
  return name && variable(context, "local", name, name);
}

function typePattern(context: Context, node: RawNode): Pattern {
  const type = optionalType(context, field(node, "type"));
  const parts = node.children.flatMap((child) => {
    if (child.type.endsWith("_clause")) return subpatterns(context, child);
    return child.named && !child.field && child.type.endsWith("_pattern") ? [lowerPattern(context, child)] : [];
  });
  const declared = designation(context, node);
  if (!declared) return pattern("type", node, { type, parts });
  return pattern("type", node, { parts, variable: { ...declared, start: (type ?? declared).start, type } });
}

function subpatterns(context: Context, clause: RawNode): Pattern[] {
  return childrenOfType(clause, "subpattern").map(({ children }, position) => {
    const key = clause.type === "positional_pattern_clause" ? position : textOf(context, children[0]!);
    return { ...lowerPattern(context, children.at(-1)!), key };
  });
}

export function guardOf(context: Context, node: RawNode): Expression | undefined {
  return optionalExpression(context, childOfType(node, "when_clause")?.children[1]);
}

export function switchArms(context: Context, node: RawNode): Case[] {
  return childrenOfType(node, "switch_expression_arm").map((arm) => {
    const test = firstNamed(arm)!;
    const guard = guardOf(context, arm);
    const isDefault = test.type === "discard" && !guard;
    const value = lowerExpression(context, arm.children.at(-1)!);
    return {
      kind: "case",
      ...spanOf(arm),
      patterns: isDefault ? [] : [lowerPattern(context, test)],
      isDefault,
      guard,
      body: [{ kind: "exit", ...spanOf(outerSpan(value)), form: "yield", value }],
      fallsThrough: false,
    };
  });
}
