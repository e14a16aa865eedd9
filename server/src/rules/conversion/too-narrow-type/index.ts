import { spelledName } from "../../../analysis/members/spelled";
import { ofNumberClass } from "../../cues/calls";
import { spelt } from "../../cues/cue";
import { ALL_LANGUAGES, defineRule } from "../../defining/rule";
import { checkScriptNumber } from "./big-integers";
import { checkDeclaration, LARGE_MEMBER } from "./declarations";
import { READER_CUES, readerOf } from "./readers";
import { checkReadyBytes } from "./ready-bytes";
import { checkRead, checkTryParse } from "./uses";

export const tooNarrowType = defineRule({
  id: "too-narrow-type",
  languages: ALL_LANGUAGES,
  cues: [...READER_CUES, spelt("available"), ofNumberClass(spelt("TryParse")), LARGE_MEMBER],
  docs: {
    summary: "A number that is parsed, fetched or declared in a narrower type than it needs",
    why:
      "`long offset = Integer.parseInt(text)` compiles, and throws from 2147483648 on. `(long) Double.parseDouble(text)` " +
      "and JavaScript's `Number(id)` change the last digits of a 64-bit id. The wider type afterwards cannot bring " +
      "back what the narrow one had no room for. A stream's `available()` is no length at all: it is an int, and " +
      "tells only what can be read without waiting.",
    example: {
      language: "java",
      bad: "long offset(String text) {\n    return Integer.parseInt(text);\n}",
      good: "long offset(String text) {\n    return Long.parseLong(text);\n}",
    },
    levels:
      "Info where the result is kept in a wider type, or where its name or key says that it is a file's size, a time " +
      "in milliseconds or a 64-bit id. The source does not show the text that is read, so it is never a warning.",
    silent: [
      "A result that only meets a wider operand, or is passed to a parameter that happens to be wider",
      "A result whose name says that it is small, such as `minutes`",
      "A text that is a constant, or a few characters that are cut from a longer one",
      "A member of a struct, a constant, and the size of a buffer, a block or another small part",
      "A double that is scaled or rounded before it becomes a long",
      "`available()` on an array's stream, in a test, or in a loop that reads what has come",
      "A BigInt that has been divided, masked, subtracted from or tested",
    ],
  },

  variable: checkDeclaration,

  call(call, context) {
    const { facts } = context;
    if (facts.traits.singleNumberType) return checkScriptNumber(call, context);
    if (spelledName(call) === "available") return checkReadyBytes(call, context);
    if (spelledName(call) === "TryParse") return checkTryParse(call, context);
    const reader = readerOf(facts, call);
    if (reader) checkRead(call, reader, context);
  },
});
