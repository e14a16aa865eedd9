// One .numlintrc.json, read and ready to be asked about files.
import path from "node:path";
import { parseJson, type Problem } from "../json";
import { readSource } from "../read";
import { globMatcher } from "./globs";
import { CONFIG, type Config, type Options } from "./schema";

export interface ConfigFile {
  readonly path: string;
  /** Where there is one, the file sets nothing. */
  readonly problem?: Problem;
  readonly encoding?: string;
  ignores(file: string): boolean;
  /** Each outranks those before it. */
  optionsFor(file: string): Options[];
}

export function readConfigFile(file: string): ConfigFile {
  const read = readSource(file);
  if ("reason" in read) return broken(file, { line: 1, column: 1, length: 0, cause: read.reason });
  const parsed = parseJson(read.text, CONFIG);
  if ("problem" in parsed) return broken(file, parsed.problem);
  return configured(file, parsed.value);
}

function broken(file: string, problem: Problem): ConfigFile {
  return { ...configured(file, {}), problem };
}

function configured(file: string, config: Config): ConfigFile {
  const folder = path.dirname(file);
  const overrides = (config.overrides ?? []).map((options) => ({
    options,
    matches: globMatcher(options.files, folder),
  }));
  return {
    path: file,
    encoding: config.encoding,
    ignores: globMatcher(config.ignore ?? [], folder),
    optionsFor: (source) => [
      config,
      ...overrides.filter(({ matches }) => matches(source)).map(({ options }) => options),
    ],
  };
}
