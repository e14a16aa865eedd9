import picocolors from "picocolors";

/** Left to itself, picocolors also colours a pipe on Windows and in CI. */
export const colors = picocolors.createColors(
  picocolors.isColorSupported && (process.stdout.isTTY === true || Boolean(process.env.FORCE_COLOR)),
);
