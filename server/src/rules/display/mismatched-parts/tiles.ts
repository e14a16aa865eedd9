// A count of tiles that is written with no parentheses: `width / tileWidth * height / tileHeight`.
import { isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";

export function checkTiles(count: Binary, { facts, code, fixes, report }: Context): void {
  const { left: product, right: height } = count;
  if (count.operator !== "/" || !isBinary(product, "*") || product.parens || !isBinary(product.left, "/")) return;
  const { left: columns, right: fullHeight } = product;
  const [first, second, third, fourth] = [columns.left, columns.right, fullHeight, height].map(lastWordOf);
  // Each size is divided by one of its own sort.
  if (!first || !third || first !== second || third !== fourth || !isIntegerKind(facts.operationKind(count))) return;
  const [whole, one] = [fullHeight, height].map((size) => wholeOf(facts, size));
  if (one === 1n || (whole && one && whole % one === 0n)) return;
  const message = `${quote(facts, count)} multiplies before its last division, so the rests add up to more tiles`;
  report(count, "possible", message, fixes.replace(count, code.write("($0) * ($1 / $2)", columns, fullHeight, height)));
}
