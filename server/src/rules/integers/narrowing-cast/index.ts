import { spelledName } from "../../../analysis/members/spelled";
import { spelt } from "../../cues/cue";
import { CASTS } from "../../cues/operators";
import { defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { checkFloatCast } from "./floats";
import { checkIntCast } from "./large-values";
import { checkOneSidedCap } from "./one-sided";
import { checkPointer } from "./pointers";

const BOXES = ["Integer", "Float", "Short", "Byte", "Character"];

export const narrowingCast = defineRule({
  id: "narrowing-cast",
  languages: TYPED_LANGUAGES,
  cues: [...CASTS, spelt("intValue ToInt32")],
  docs: {
    summary: "A cast to a narrower type of a value that does not fit, such as a clock's reading or a file's size",
    why:
      "A cast to `int` keeps the low 32 bits and says nothing. The milliseconds since 1970 need 41, the size of a " +
      "file needs more than an int has from 2 GB on, and an address needs up to 64. A cast also binds tighter than a " +
      "division or a cap, so `(int) System.currentTimeMillis() / 1000` is cut first and divided after.",
    example: {
      language: "java",
      bad: "int kilobytes(File file) {\n    return (int) file.length() / 1024;\n}",
      good: "int kilobytes(File file) {\n    return (int) (file.length() / 1024);\n}",
    },
    levels:
      "A warning for a clock or another value from the code that does not fit, for a long that is capped to a size " +
      "only after the cast, and for a pointer that is stepped as an int. Info for any other size, long span or large value, for " +
      "one that is divided or made a long again after the cast, for a cap on one side only, for seconds since 1970, " +
      "which fit until 2038, and for a clock's reading that is only passed to a call.",
    fixes: "`Math.toIntExact` and `checked` throw where the cast gave a wrong number.",
    silent: [
      "A long of which neither the library, the code around it nor its name shows the size",
      "A value that a test, a cap, a division or a remainder has brought into range, and the time that has passed since a reading",
      "A cast that is `checked`, or whose result is compared with what it came from",
      "Hash codes, checksums, seeds and C#'s `unchecked`",
      "A result that is masked, mixed or taken modulo a number, or is the low half of a value whose high half is taken too",
      "A double that is capped after the cast, where the cast saturates: in Java, and from .NET 9",
      "A handle or a code that is read from a pointer as an int, and a pointer under a test of the process's width",
    ],
  },

  cast(cast, context) {
    const { facts } = context;
    const { type } = cast;
    // Java has no aliases, so there a cast to any other class needs no look-up.
    if (facts.language.id === "java" && type.kind === "namedType" && !BOXES.includes(type.path.at(-1)!)) return;
    const kind = facts.kindOf(cast);
    if (kind === "float32") return checkFloatCast(cast, context);
    checkOneSidedCap(cast, context);
    if (kind !== "int32") return;
    if (facts.kindOf(cast.operand) === "nint") checkPointer(cast, cast.operand, context);
    else checkIntCast({ node: cast, operand: cast.operand }, context);
  },

  call(call, context) {
    const { facts } = context;
    const { callee, args } = call;
    const name = spelledName(call);
    if ((name !== "intValue" && name !== "ToInt32") || callee.kind !== "member") return;
    // Of a type that cannot be seen, only a pointer has a `ToInt32` with no arguments.
    const isUnseen = name === "ToInt32" && args.length === 0 && facts.typeOf(callee.object).kind === "unknown";
    if (isUnseen || facts.hasRole(call, "pointerAsInt")) checkPointer(call, callee.object, context);
    else if (facts.hasRole(call, "intValueOfObject")) checkIntCast({ node: call, operand: callee.object }, context);
    else if (args.length === 1 && facts.mathFunction(call) === "convert")
      checkIntCast({ node: call, operand: args[0]! }, context);
  },
});
