// Decides an MSBuild condition whose properties have been put in. Neither marker can stand in an XML file.

/** Stands for text that only a real build knows. */
export const UNKNOWN = "\u{FFFE}";
/** Stands for a property that the project does not set. The SDK, the environment or the command line may. */
export const UNSET = "\u{FFFF}";

/** Undefined is "it depends". */
type Truth = boolean | undefined;

export function truthOf(condition: string, exists: (name: string) => boolean): Truth {
  const tokens = condition.match(/'[^']*'|[!<>=]=|[^\s'()!<>=]+|\S/g) ?? [];
  let at = 0;
  const take = (wanted: string): boolean => tokens[at]?.toLowerCase() === wanted && ++at > 0;
  const operand = (): string => (tokens[at++] ?? UNKNOWN).replace(/^'|'$/g, "");

  /** `decisive` is the value of one part that settles the whole. */
  function chain(operator: string, decisive: boolean, part: () => Truth): Truth {
    const parts = [part()];
    while (take(operator)) parts.push(part());
    return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
  }

  const whole = (): Truth => chain("or", true, () => chain("and", false, factor));

  function factor(): Truth {
    if (take("!")) return not(factor());
    if (take("(")) {
      const inner = whole();
      return take(")") ? inner : undefined;
    }
    const left = operand();
    if (take("(")) {
      const argument = operand();
      return take(")") && left.toLowerCase() === "exists" && isKnown(argument) ? exists(argument) : undefined;
    }
    if (take("==")) return equals(left, operand());
    if (take("!=")) return not(equals(left, operand()));
    return /^(true|false)$/i.test(left) ? left.toLowerCase() === "true" : undefined;
  }

  const truth = whole();
  return at === tokens.length ? truth : undefined;
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN) && !text.includes(UNSET);
}

/** A test for "not set" guards a default, which holds. Any other test of such a property is a switch of the build. */
function equals(left: string, right: string): Truth {
  if (left + right === UNSET) return true;
  return isKnown(left + right) ? left.toLowerCase() === right.toLowerCase() : undefined;
}

function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}
