// Roles and idioms of rules that are being written. They join the tables of languages/ when those are done.
import type { Roles } from "../roles";
import type { Idioms } from "../spelling";

export type Role =
  /** Gives its receiver with characters put before it, up to the width in its first argument. */
  | "padsText"
  /** Writes its one argument as text, with all its digits. */
  | "writesArgument"
  /** With no argument, writes its receiver as text, with all its digits. */
  | "writesReceiver"
  /** Makes a formatter from a pattern such as "0.00". With one argument, it follows the default locale. */
  | "patternFormatter"
  /** With no argument, makes a number format for the default locale. */
  | "localeFormatter"
  /** Writes its receiver with the separators of a locale. */
  | "writesLocalised"
  /** What is stored in it is shown as text. */
  | "displayedText"
  /** The minutes, the seconds or the fraction of a second of a time or a duration. */
  | "timePart"
  /** Gives the part of a date that its argument names. */
  | "calendarField"
  /** Gives a time zone's offset, which is negative in half of the world. */
  | "zoneOffset"
  /** Reads a number from text in which the decimal separator is a point, whatever the locale. */
  | "pointOnlyParser"
  /** Keeps text in a document or a setting, for a program to read. */
  | "storesText"
  /** Sets the locale of the whole program. */
  | "setsDefaultLocale";

export type Idiom =
  /** The number `$0` as text, with zeros before it up to the width `$1`. */
  | "zeroPadded"
  /** The number `$0` as text, in the format `$1`. */
  | "formatted"
  /** The number `$0` as text, with two places. */
  | "twoPlacesText";

export const javaRoles: Roles = {
  writesArgument: [
    "java.lang.String.valueOf",
    "java.lang.Double.toString",
    "java.lang.Float.toString",
    "java.lang.Integer.toString",
    "java.lang.Long.toString",
  ],
  writesReceiver: ["java.lang.Object.toString"],
  patternFormatter: ["java.text.DecimalFormat.<new>"],
  localeFormatter: ["java.text.NumberFormat.getInstance", "java.text.NumberFormat.getNumberInstance"],
  timePart: [
    ...["LocalTime", "LocalDateTime", "ZonedDateTime", "OffsetDateTime"].flatMap((type) =>
      ["getMinute", "getSecond", "getNano"].map((part) => `java.time.${type}.${part}`),
    ),
    "java.time.Instant.getNano",
    "java.time.Duration.getNano",
    ...["Minutes", "Seconds", "Millis", "Nanos"].map((unit) => `java.time.Duration.to${unit}Part`),
  ],
  calendarField: ["java.util.Calendar.get"],
  zoneOffset: [
    "java.util.TimeZone.getOffset",
    "java.util.TimeZone.getRawOffset",
    "java.time.ZoneOffset.getTotalSeconds",
  ],
  pointOnlyParser: [
    "java.lang.Double.parseDouble",
    "java.lang.Double.valueOf",
    "java.lang.Double.<new>",
    "java.lang.Float.parseFloat",
    "java.lang.Float.valueOf",
    "java.lang.Float.<new>",
    "java.math.BigDecimal.<new>",
  ],
  storesText: ["java.util.Properties.setProperty"],
  setsDefaultLocale: ["java.util.Locale.setDefault"],
};

export const csharpRoles: Roles = {
  padsText: ["System.String.PadLeft"],
  writesArgument: ["System.Convert.ToString"],
  writesReceiver: ["System.Object.ToString"],
};

export const typescriptRoles: Roles = {
  padsText: ["String.padStart"],
  writesArgument: ["String"],
  writesReceiver: ["Number.toString"],
  writesLocalised: ["Number.toLocaleString"],
  displayedText: ["Node.textContent", "HTMLElement.innerText", "Element.innerHTML"],
  zoneOffset: ["Date.getTimezoneOffset"],
};

export const javaIdioms: Idioms = {
  formatted: "{java.lang.String}.format($1, $0)",
  twoPlacesText: '{java.lang.String}.format({java.util.Locale}.ROOT, "%.2f", $0)',
};

export const csharpIdioms: Idioms = {
  formatted: "$0.ToString($1)",
  twoPlacesText: '$0.ToString("F2")',
};

export const typescriptIdioms: Idioms = {
  zeroPadded: [
    { library: 2017, template: '{String}($0).padStart($1, "0")' },
    { template: '$0.toLocaleString("en", { minimumIntegerDigits: $1, useGrouping: false })' },
  ],
  twoPlacesText: "$0.toFixed(2)",
};
