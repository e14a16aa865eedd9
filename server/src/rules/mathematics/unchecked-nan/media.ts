// The length of a sound or a film, which is not known at first.
import type { Facts } from "../../../analysis/facts";
import { isChecked, isCheckedAfter, isSame } from "../../../analysis/flow/checks";
import { spellingsIn } from "../../../analysis/flow/spellings";
import { carriersOf } from "../../../analysis/flow/routes";
import { isArithmeticNode } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Expression, MemberAccess } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { quote } from "../../defining/wording";
import { type Context } from "../../defining/rule";
import { choosesOwnInput } from "../own-input";

const MEDIA_EVENT = /loaded|durationchange|canplay|timeupdate|ended|playing|seek(ed|ing)/i;

export function checkDuration(node: MemberAccess, context: Context): void {
  const { facts, report } = context;
  if (!isMediaLength(facts, node) || choosesOwnInput(context) || isInMediaHandler(facts, node)) return;
  const carriers = carriersOf(facts, node);
  const use = carriers.find(
    ({ parent }) => isArithmeticNode(parent) || (parent?.kind === "call" && facts.mathFunction(parent)),
  );
  if (!use || isCheckedAfter(facts, node) || isChecked(facts, use, [node, use], () => true)) return;
  if (isChecked(facts, use, [node.object], ({ parent }) => parent?.kind === "member" && parent.name === "readyState"))
    return;
  report(node, "possible", `${quote(facts, node)} is NaN until the media has loaded, and Infinity for a live stream`);
}

const MAX_MENTIONS = 100;

/** With no types, what has a `currentTime` too is taken for a player. */
function isMediaLength(facts: Facts, node: MemberAccess): boolean {
  if (facts.hasRole(node, "mediaLength")) return true;
  if (facts.typeOf(node.object).kind !== "unknown" || node.object.kind === "self") return false;
  const positions = spellingsIn(facts.file).mentions.get("currentTime")?.slice(0, MAX_MENTIONS) ?? [];
  const isPlayer = /video|audio|media|player|current$/i.test(spelledName(node.object) ?? "");
  return isPlayer && positions.some((each) => each.kind === "member" && isSame(facts, each.object, node.object));
}

/** These events come only once the length is known. */
function isInMediaHandler({ file }: Facts, node: Expression): boolean {
  for (let owner = enclosing(node, "function"); owner; owner = enclosing(owner, "function")) {
    const holder = owner.parent?.kind === "lambda" ? owner.parent.parent : undefined;
    if (MEDIA_EVENT.test(holder ? file.text.slice(holder.start, owner.start) : owner.name)) return true;
  }
  return false;
}
