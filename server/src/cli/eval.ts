import { once } from "node:events";
import { createInterface } from "node:readline";
import type { LanguageId } from "../engine/api";
import { Engine } from "../engine/engine";
import type { Evaluation } from "../engine/evaluate";
import { detailedBlock } from "../explain/blocks";
import { plainTextOf } from "../explain/hover";
import { printable } from "../explain/text";
import { ExitStatus, logFault, printError } from "./status";

export interface EvalOptions {
  readonly lang: LanguageId;
  readonly format: "text" | "json";
}

export async function evaluate(expression: string, options: EvalOptions): Promise<ExitStatus> {
  const engine = new Engine(logFault);
  if (expression === "-") return evaluateLines(engine, options);

  const evaluation = await engine.evaluate(options.lang, expression);
  if (options.format === "json") process.stdout.write(`${JSON.stringify(evaluation)}\n`);
  else if ("error" in evaluation) printError(evaluation.error);
  else process.stdout.write(`${plainTextOf([detailedBlock(expression, evaluation)])}\n`);
  return "error" in evaluation ? ExitStatus.failure : ExitStatus.clean;
}

/** One line out for each line in, so an error is a result like any other. */
async function evaluateLines(engine: Engine, { lang, format }: EvalOptions): Promise<ExitStatus> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const evaluation = await engine.evaluate(lang, line);
    const output = format === "json" ? JSON.stringify(evaluation) : oneLine(evaluation);
    if (!process.stdout.write(`${output}\n`)) await once(process.stdout, "drain");
  }
  return ExitStatus.clean;
}

function oneLine(evaluation: Evaluation): string {
  return "error" in evaluation ? `error: ${printable(evaluation.error)}` : `${evaluation.type} ${evaluation.exact}`;
}
