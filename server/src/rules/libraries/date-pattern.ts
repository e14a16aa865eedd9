import type { LanguageId } from "../../syntax/language";
import { stringLike } from "../cues/cue";
import { ALL_LANGUAGES, defineRule } from "../defining/rule";
import { literalText } from "./members";

interface Mistake {
  /** It matches the letters that are wrong, and no more. */
  readonly letters: RegExp;
  readonly meant: string;
  readonly message: string;
  readonly languages?: readonly LanguageId[];
  readonly isDoubtful?: true;
}

/** Each needs a neighbour that is written as only a formatter would have it, so that a hint for a user does not match. */
const MISTAKES: readonly Mistake[] = [
  {
    letters: /(?<=yyyy[-/.]?)mm(?=[-/.]?dd.{1,3}HH)|(?<=dd[-/.])mm(?=[-/.]yyyy.{1,3}HH)/,
    meant: "MM",
    message: "mm is the minute, and stands here for the month",
  },
  {
    letters: /(?<=\b(HH|hh):)MM(?=:ss)|(?<=(yyyy.MM.dd|dd.MM.yyyy).{1,3}HH:)MM/,
    meant: "mm",
    message: "MM is the month, and stands here for the minute",
  },
  {
    letters: /(?<=mm:ss[.,])sss\b/,
    meant: "SSS",
    message: "sss is the second again, and stands here for its fraction",
    languages: ["java", "typescript"],
    isDoubtful: true,
  },
  {
    letters: /(?<=mm:ss[.,])(sss|SSS)\b/,
    meant: "fff",
    message: "the fraction of a second is fff in .NET",
    languages: ["csharp"],
  },
  { letters: /(?<=:mm:)SS\b/, meant: "ss", message: "SS is not the second" },
  {
    letters: /YYYY(?=[-/.]?MM[-/.]?dd)|(?<=dd[-/.]MM[-/.]|MM[-/.]dd[-/.])YYYY/,
    meant: "yyyy",
    message: "YYYY is the year of the week, which differs from the date's in the days around New Year",
    languages: ["java"],
  },
  {
    letters: /(?<=yyyy[-/.]?MM[-/.]?)DD|DD(?=[-/.]MM[-/.]yyyy)/,
    meant: "dd",
    message: "DD is the day of the year",
    languages: ["java"],
  },
  {
    letters: /(?<=MM.*)(?<![hH])hh(?=[:.-]?mm(?![^']*\b(a+|A|t+|B)\b)(?!(:ss)?[aAt]))/,
    meant: "HH",
    message: "hh is the hour from 1 to 12, and nothing here tells morning from afternoon",
    isDoubtful: true,
  },
];

/** Nothing but pattern letters, quoted parts and punctuation. */
const PATTERN = /^(?:'[^']*'|[yYMdDHhmsSfFaAtTzZXEK\s:/.,_-])+$/;
const MAX_LENGTH = 50;

export const datePattern = defineRule({
  id: "date-pattern",
  languages: ALL_LANGUAGES,
  cues: [
    stringLike(
      (text) =>
        /mm|MM/.test(text) &&
        (text.length > MAX_LENGTH ? /^@?\$/.test(text) : MISTAKES.some(({ letters }) => letters.test(text))),
    ),
  ],
  docs: {
    summary: "A date pattern whose letters give another number than was meant",
    why:
      "`MM` is the month and `mm` the minute. `hh` shows 15:00 as 03:00. Java's `YYYY` is the year of the week, " +
      "so it is right for all but a few days around New Year.",
    example: {
      language: "java",
      bad: 'String day(Date date) {\n    return new java.text.SimpleDateFormat("YYYY-MM-dd").format(date);\n}',
      good: 'String day(Date date) {\n    return new java.text.SimpleDateFormat("yyyy-MM-dd").format(date);\n}',
    },
    levels: "A warning. Info for `hh` with no mark for the afternoon, and for `ss.sss`, which a few libraries accept.",
    silent: [
      'Text that may be a hint for a user, such as "yyyy-mm-dd" or "HH:MM:SS"',
      "A pattern that is put together from parts",
      "`YYYY` in JavaScript, where the libraries differ",
    ],
  },

  literal(literal, { facts, fixes, report }) {
    if (literal.form !== "string" || literal.text.length > MAX_LENGTH || !/mm|MM/.test(literal.text)) return;
    if (!PATTERN.test(literalText(literal) ?? "") || literal.parent?.kind === "binary") return;
    for (const { letters, meant, message, languages, isDoubtful } of MISTAKES) {
      const found = (languages?.includes(facts.language.id) ?? true) && letters.exec(literal.text);
      if (!found) continue;
      const start = literal.start + found.index;
      const edit = { start, end: start + found[0].length, newText: meant };
      return report(
        literal,
        isDoubtful ? "possible" : "expected",
        message,
        fixes.fromEdits([edit], { within: literal }),
      );
    }
  },
});
