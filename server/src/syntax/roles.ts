// What a library member is for, as far as a rule cares. The members that have each role are in languages/*/roles.ts.

/** Members go by the names that `Facts.memberName` gives. */
export type Roles = Readonly<Partial<Record<Role, readonly string[]>>>;

/** `prefixed("Date.", "now parse")` is "Date.now" and "Date.parse". */
export function prefixed(prefix: string, names: string): string[] {
  return names.split(" ").map((name) => prefix + name);
}

export type Role =
  /** Reads a clock or a date, in milliseconds since 1970. */
  | "millisecondClock"
  /** Reads a clock or a date, in seconds since 1970. */
  | "secondClock"
  /** Reads a date, in steps of 100 nanoseconds since a day that is centuries ago. */
  | "tickClock"
  /** Reads a clock that counts nanoseconds, or steps nearly as fine, since the machine started. */
  | "nanosecondClock"
  /** Reads the milliseconds since the machine started. */
  | "uptimeClock"
  /** Reads the size in bytes of a file, a download, a disk or the memory. */
  | "storageSize"
  /** Gives 64 bits that identify something, each of which counts. */
  | "identifyingBits"
  /** Waits for the time that it is given, which is seldom long. */
  | "pausesThread"
  /** Gives a boxed or big number as an int, whatever is lost. */
  | "intValueOfObject"
  /** Subtracts its argument from its receiver, both of a type that can compare itself. */
  | "differenceOfComparables"
  /** Reads the whole length of a span of time, in some unit. */
  | "lengthOfTimeSpan"
  /** Makes a decimal number of its one argument. */
  | "decimalFromNumber"
  /** Makes a duration from so many units, which may have a fraction. */
  | "durationFromAmount"
  /** Writes the integer that it is called on, in the format that its first argument gives. */
  | "integerFormatter"
  /** Divides the number that it is called on by its first argument, and throws if that is zero. */
  | "dividesReceiver"
  /** Divides its first argument by its second, and throws if that is zero. */
  | "dividesArguments"
  /** The way of rounding that is used where none is given. */
  | "defaultRoundingMode"
  /** A type whose lambdas are kept as data, for a database to translate. It goes by its simple name. */
  | "queryType"
  /** The zero of a class of numbers. */
  | "zeroObject"
  /** Makes a number object with the value of its one argument. */
  | "numberObjectFactory"
  /** A class for integers of any size, which a float converts to. */
  | "unboundedIntegerType"
  /** Writes its first argument in the pattern that its receiver was made with. */
  | "numberFormatter"
  /** Makes a formatter that shows fractions. */
  | "fractionFormatFactory"
  /** Makes an integer of its argument, and throws if that has a fraction. */
  | "requiresWholeArgument"
  /** With no parameters, it must give a byte as 0 to 255, and -1 at the end of the stream. */
  | "singleByteReader"
  /** Writes the bits of its one argument as unsigned digits. */
  | "unsignedDigitWriter"
  /** With no argument, draws a fraction from 0 up to 1. */
  | "randomFraction"
  /** Draws an integer below its last argument, from 0 or from the argument before it. */
  | "randomBelowBound"
  /** With no argument, draws any value of its integer type, of either sign. */
  | "randomOfEitherSign"
  /** With fewer than two arguments, a stream of integers of either sign. */
  | "randomIntegerStream"
  /** Gives a hash of either sign, though its name does not end in "hash code". */
  | "signedHash"
  /** Gives an integer that is any pattern of bits. */
  | "arbitraryBits"
  /** Reads a counter that goes on from the greatest value of its type to the least. */
  | "wrappingCounter"
  /** Its first argument is the position of an existing element of its receiver. */
  | "takesElementPosition"
  /** As `takesElementPosition`, but a negative position counts from the end. */
  | "takesPositionFromEitherEnd"
  /** Drops the fraction of its first argument. */
  | "truncatesArgument"
  /** Drops the fraction of its receiver. */
  | "truncatesReceiver"
  /** Gives its one argument, or else its receiver, as an object or as text, with no digit rounded away. */
  | "rewrapsNumber"
  /** The constant NaN. */
  | "notANumber"
  /** Looks for an element with the equality operator, and so never finds NaN. */
  | "searchByOperator"
  /** The smallest float above 0. */
  | "smallestPositiveFloat"
  /** The gap between 1 and the next double. */
  | "machineEpsilon"
  /** Folds a sequence with a function of two arguments. */
  | "foldsSequence"
  /** Types, not members: their methods compute a number and change nothing. */
  | "immutableNumberType"
  /** Types, not members: a method that returns the type itself returns a new value. */
  | "immutableTimeType"
  /** Reads a number from text, and never throws. */
  | "lenientNumberReader"
  /** Gives its receiver with so many places, rounded by the mode in its second argument. */
  | "roundsToScale"
  /** Types, not members: the ways to round. */
  | "roundingModeType"
  /** The rounding mode that throws where it would have to round. */
  | "forbidsRounding"
  /** Runs a callback for each element, and drops what it returns. */
  | "dropsCallbackResult"
  /** Writes its receiver as text with a set number of digits. */
  | "fixedDigitsText"
  /** Writes its argument in hexadecimal, with no padding. */
  | "hexOfArgument"
  /** Writes its first argument in the radix that its second gives. */
  | "argumentInRadix"
  /** Writes its receiver in the radix that its argument gives. */
  | "receiverInRadix"
  /** Writes its receiver in the format that its argument gives, such as "X". */
  | "receiverInFormat"
  /** Fills a format whose fields are written as `%x`. */
  | "printfFormat"
  /** Fills a format whose fields are written as `{0:X}`. */
  | "compositeFormat"
  /** Makes one number from an array of bytes. */
  | "numberFromBytes"
  /** Types, not members: arrays of bytes whose elements are typed as plain numbers. */
  | "byteArrayType"
  /** Gives the code of a character in a string. */
  | "characterCode"
  /** Gives its receiver in capitals or in small letters. */
  | "changesCase"
  /** Reads the length of a string, or sets it. */
  | "measuresOrPadsText"
  /** Gives its receiver followed by its argument. */
  | "concatenates"
  /** Adds text to the end of its receiver. */
  | "appendsText"
  /** Adds an element to the end of a list. */
  | "addsToList"
  /** Makes a list of what a callback returns for each element. */
  | "mapsList"
  /** Calls back with the result so far and each element. */
  | "foldsList"
  /** Gives the same elements in another list or order. */
  | "keepsElements"
  /** Gathers elements in the way that its argument says. */
  | "collectsWith"
  /** Joins strings with nothing between them, when it is given no separator. */
  | "joinsWithNothing"
  /** Joins strings with the separator that it is given. */
  | "joinsWithSeparator"
  /** The empty string. */
  | "emptyText"
  /** The part of a duration that is left over from the next larger unit. */
  | "durationComponent"
  /** The whole of a duration in one unit. */
  | "durationTotal"
  /** Makes a duration from a count of the unit that its name ends with. */
  | "durationFromUnit"
  /** The minutes, seconds or milliseconds that a clock shows. */
  | "clockComponent"
  /** Sets or shifts the milliseconds of a date. */
  | "setsClockComponent"
  /** Gives the milliseconds since 1970. */
  | "epochMillisecondsReader"
  /** Makes a date from the milliseconds since 1970, when it has one argument. */
  | "dateFromMilliseconds"
  /** Gives ticks whose length depends on the machine. */
  | "stopwatchTicks"
  /** The number of a stopwatch's ticks in a second. */
  | "stopwatchFrequency"
  /** What a stopwatch has measured, as a duration. */
  | "stopwatchElapsed"
  /** A number of ticks of 100 nanoseconds. */
  | "durationTicks"
  /** Takes ticks of 100 nanoseconds, when it has one argument. */
  | "takesDurationTicks"
  /** Reads a span of time in nanoseconds, or in steps nearly as fine. */
  | "fineTimeSpan"
  /** Reads how many bytes a stream has ready, which need not be all that it holds. */
  | "readyBytes"
  /** Fills a buffer from a stream, and gives the number of bytes. */
  | "fillsBuffer"
  /** Gives the sum of a sequence, in the type of its elements. */
  | "sumsSequence"
  /** Reads four bytes as a signed int. */
  | "signedWordReader"
  /** Gives a pointer as an int, and throws if it does not fit. */
  | "pointerAsInt"
  /** Gives the address of a block of native memory. */
  | "nativeAddress"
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
  | "setsDefaultLocale"
  /** Divides the vector that it is given by its length. */
  | "dividesByLength"
  /** The width or height of a control, which is 0 until it has been laid out. */
  | "componentSize"
  /** Reads the milliseconds since the page or the process started. */
  | "pageClock"
  /** Reads a clock in nanoseconds, which may start anywhere and wrap. */
  | "nanoTime"
  /** Reads the milliseconds since the machine started, as a signed 32-bit number. */
  | "shortUptimeClock"
  /** Reads the nanoseconds that are left over from the whole seconds. */
  | "nanosecondOfSecond"
  /** A position in a sound or a film, or its length, in seconds. */
  | "mediaSeconds"
  /** The length of a sound or a film: NaN until it has loaded, and Infinity for a stream. */
  | "mediaLength"
  /** A date or a duration, in ticks of 100 nanoseconds. */
  | "ticksOfTime"
  /** Gives a whole duration in the unit that its name ends with. */
  | "givesNamedUnit"
  /** Takes its one argument in the unit that its name ends with. */
  | "takesNamedUnit"
  /** Takes its first argument in milliseconds. */
  | "takesMilliseconds"
  /** Takes its second argument in milliseconds. */
  | "takesMillisecondsSecond"
  /** A property in milliseconds. */
  | "holdsMilliseconds"
  /** Takes its first argument in radians. */
  | "takesRadians"
  /** A constant that names the unit of the argument before it, or of the argument of its own methods. */
  | "timeUnit"
  /** Reads an integer from the text in its first argument. */
  | "parsesInteger";
