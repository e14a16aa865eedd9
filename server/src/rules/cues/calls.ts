// The calls that several rules look for.
import { closes, FLOAT_TYPE, INTEGER_TYPE, isString, MAX_REACH, type Neighbour, opens } from "./context";
import { type Cue, members, spelt, stringLike, where } from "./cue";
import { CASTS } from "./operators";

/** The tokens of each argument of the call that the cue names. None where they are too many, or hold plain text. */
function argumentsOf(neighbour: Neighbour): string[][] | undefined {
  const args: string[][] = [[]];
  for (let [distance, depth] = [2, 0]; distance < MAX_REACH; distance++) {
    const token = neighbour(distance);
    if (token === '"' || /^@?\$.*"/s.test(token)) return undefined;
    if (closes(token) && depth-- === 0) return distance === 2 ? [] : args;
    if (opens(token)) depth++;
    if (token === "," && depth === 0) args.push([]);
    else args.at(-1)!.push(token);
  }
  return undefined;
}

/** Where it is called with such arguments. */
export function calledWith(cue: Cue, test: (args: string[][]) => boolean): Cue {
  return where(cue, (neighbour) => {
    if (neighbour(1) !== "(" || cue.amid?.(neighbour) === false) return false;
    const args = argumentsOf(neighbour);
    return !args || test(args);
  });
}

/** Whether an argument is one string literal. */
function isStringArgument(argument: readonly string[] | undefined): boolean {
  return argument?.length === 1 && isString(argument[0]!);
}

/** A variable, a constant or a class that is known to be something else. Any other name may be an alias. */
const NO_NUMBER_CLASS = /^([a-z_].*|[A-Z_]{3,}|\)|String|Enum|Guid|Date\w*|Time\w*|Version|Json\w*|Logger)$/;

/** Static members of `Math`, `Convert` and the classes of numbers. */
export function ofNumberClass(cue: Cue): Cue {
  return where(cue, (neighbour) => {
    const owner = neighbour(-2);
    if (neighbour(-1) !== "." && neighbour(-1) !== "::") return neighbour(1) !== ".";
    return !NO_NUMBER_CLASS.test(owner) || INTEGER_TYPE.test(owner) || FLOAT_TYPE.test(owner);
  });
}

/** The functions of `Math` with these names, which C# spells with a capital. */
export function mathCalled(names: string): Cue {
  return ofNumberClass(spelt(`${names} ${names.replace(/\b\w/g, (letter) => letter.toUpperCase())}`));
}

export const ROUNDING_CALL = mathCalled("round rint floor ceil ceiling truncate");

/** `Convert.ToInt32` and its like. */
export const CONVERSION_CALL = spelt(
  "toIntExact ToByte ToSByte ToChar ToInt16 ToUInt16 ToInt32 ToUInt32 ToInt64 ToUInt64 ToSingle ToDouble ToDecimal",
);

/** All that `wholePartOf` takes for a cut. */
export const WHOLE_PART: readonly Cue[] = [...CASTS, ROUNDING_CALL, members("truncatesReceiver")];

export const FORMAT_CALL = calledWith(members("printfFormat", "compositeFormat"), (args) => args.length > 0);

/** A call whose format is not in sight, since a constant holds it. */
export const NAMED_FORMAT = calledWith(
  members("printfFormat", "compositeFormat"),
  (args) => args.length > 1 && !isStringArgument(args[0]),
);

/** C#'s `x.ToString(format)`, where the format matches or is not in sight. */
export function formattedAs(format: RegExp): Cue {
  return calledWith(spelt("ToString"), ([first]) => !!first && (!isStringArgument(first) || format.test(first[0]!)));
}

/** Whatever `onTexts` takes for a text that holds a value. */
export const TEXT: readonly Cue[] = [
  spelt("+ += append Append AppendLine"),
  stringLike(/^@?\$/),
  members("writesArgument", "writesReceiver", "padsText", "numberFormatter"),
  FORMAT_CALL,
];

export const NAMES_FLOAT = /\b(float|double|decimal|Float|Double|Single|Decimal)\b/;
