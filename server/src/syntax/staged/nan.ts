// Roles and idioms of rules that are being written. They join the tables of languages/ when those are done.
import type { Roles } from "../roles";
import type { Idioms } from "../spelling";

export type Role =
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
  | "timeUnit";

export type Idiom =
  /** An angle in degrees, as radians. */
  | "radiansFromDegrees"
  /** An angle in radians, as degrees. */
  | "degreesFromRadians"
  /** `$0 - $1` on integers, which wraps in every build. */
  | "wrappingDifference"
  /** The whole of a duration, in nanoseconds. */
  | "wholeNanoseconds";

const each = (prefix: string, names: string): string[] => names.split(" ").map((name) => prefix + name);

const JAVA_UNITS = "Nanos Millis Seconds Minutes Hours Days";
const DOTNET_UNITS = "Milliseconds Seconds Minutes Hours Days";

export const javaRoles: Roles = {
  componentSize: [
    ...each("java.awt.Component.get", "Width Height"),
    ...each("javax.swing.JComponent.get", "Width Height"),
  ],
  nanoTime: ["java.lang.System.nanoTime"],
  nanosecondOfSecond: each("java.time.", "Duration Instant LocalTime LocalDateTime OffsetDateTime ZonedDateTime").map(
    (type) => `${type}.getNano`,
  ),
  givesNamedUnit: [
    "java.time.Duration.getSeconds",
    ...each("java.time.Duration.to", JAVA_UNITS),
    ...each("java.util.concurrent.TimeUnit.to", `${JAVA_UNITS} Micros`),
  ],
  takesNamedUnit: [
    ...each("java.time.Instant.", "ofEpochSecond plusNanos plusMillis plusSeconds minusNanos minusMillis minusSeconds"),
    ...["of", "plus", "minus"].flatMap((verb) => each(`java.time.Duration.${verb}`, JAVA_UNITS)),
    ...each("java.time.", "LocalDateTime OffsetDateTime ZonedDateTime").flatMap((type) =>
      ["plus", "minus"].flatMap((verb) => each(`${type}.${verb}`, "Nanos Seconds Minutes Hours Days")),
    ),
  ],
  takesMilliseconds: [
    ...each("java.lang.", "Thread.sleep Thread.join Object.wait"),
    ...each("java.util.", "Date.setTime Calendar.setTimeInMillis"),
    ...each("java.net.", "Socket.setSoTimeout URLConnection.setConnectTimeout URLConnection.setReadTimeout"),
    "java.io.File.setLastModified",
    "java.nio.file.attribute.FileTime.fromMillis",
  ],
  takesMillisecondsSecond: each("java.util.Timer.", "schedule scheduleAtFixedRate"),
  takesRadians: each("java.awt.", "Graphics2D.rotate geom.AffineTransform.rotate"),
  timeUnit: each("java.util.concurrent.TimeUnit.", "NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS"),
};

export const csharpRoles: Roles = {
  dividesByLength: each("System.Numerics.Vector", "2.Normalize 3.Normalize 4.Normalize"),
  shortUptimeClock: ["System.Environment.TickCount"],
  ticksOfTime: each("System.", "TimeSpan.Ticks DateTime.Ticks DateTimeOffset.Ticks DateTimeOffset.UtcTicks"),
  givesNamedUnit: [...each("System.TimeSpan.Total", DOTNET_UNITS), "System.Diagnostics.Stopwatch.ElapsedMilliseconds"],
  takesNamedUnit: [
    ...each("System.", "TimeSpan.From DateTime.Add DateTimeOffset.Add").flatMap((verb) => each(verb, DOTNET_UNITS)),
    "System.DateTimeOffset.FromUnixTimeSeconds",
  ],
  takesMilliseconds: each(
    "System.Threading.",
    "Thread.Sleep Thread.Join Tasks.Task.Delay Tasks.Task.Wait WaitHandle.WaitOne SemaphoreSlim.Wait SemaphoreSlim.WaitAsync " +
      "CancellationTokenSource.CancelAfter CancellationTokenSource.<new>",
  ),
  holdsMilliseconds: ["System.Timers.Timer.Interval"],
};

export const typescriptRoles: Roles = {
  pageClock: ["Performance.now"],
  mediaSeconds: ["HTMLMediaElement.currentTime", "HTMLMediaElement.duration"],
  mediaLength: ["HTMLMediaElement.duration"],
  takesMilliseconds: ["Date.setTime"],
  takesMillisecondsSecond: ["", "WindowOrWorkerGlobalScope."].flatMap((owner) => each(owner, "setTimeout setInterval")),
  takesRadians: ["CanvasTransform.rotate"],
};

export const javaIdioms: Idioms = {
  radiansFromDegrees: "{java.lang.Math}.toRadians($0)",
  degreesFromRadians: "{java.lang.Math}.toDegrees($0)",
  wrappingDifference: "$0 - $1",
  wholeNanoseconds: "$0.toNanos()",
};

export const csharpIdioms: Idioms = {
  radiansFromDegrees: "$0 * {System.Math}.PI / 180",
  degreesFromRadians: "$0 * 180 / {System.Math}.PI",
  wrappingDifference: "unchecked($0 - $1)",
};

export const typescriptIdioms: Idioms = {
  radiansFromDegrees: "($0 * {Math}.PI) / 180",
  degreesFromRadians: "($0 * 180) / {Math}.PI",
};
