// Turns the command line into a job for each file. Bad usage and bad configuration stop the run here, before any check.
import fs from "node:fs";
import path from "node:path";
import type { Settings } from "../engine/api";
import { type ConfigFile, readConfigFile } from "../workspace/config/config-file";
import { Configs, settingsFrom } from "../workspace/config/configs";
import { findSources, type Found, namedFile } from "../workspace/files";
import { describeProblem } from "../workspace/json";
import { baselineKey, readBaseline } from "./baseline";
import type { Job } from "./check-file";
import type { CheckOptions } from "./options";
import { shownPath } from "./paths";
import { printError, UsageError } from "./status";

export function plan(paths: readonly string[], options: CheckOptions): Job[] {
  const given = options.config === undefined ? undefined : givenConfig(options.config);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const configs = new Configs();
  const configOf = (file: string): ConfigFile | undefined => sound(given ?? configs.nearest(file));
  // A broken file is reported even where there is nothing to check.
  for (const each of paths)
    configOf(path.resolve(each, fs.existsSync(each) && fs.statSync(each).isDirectory() ? "any" : ""));

  const jobs = sourcesOf(paths, options).flatMap((source): Job[] => {
    const config = configOf(source.path);
    const file = shownPath(source.path);
    if (config?.ignores(source.path)) {
      if ("isNamed" in source && source.isNamed) printError(`${file} is ignored by ${shownPath(config.path)}`);
      return [];
    }
    const known = baseline?.get(baselineKey(source.path)) ?? [];
    return [
      {
        source,
        file,
        known,
        settings: settingsOf(source.path, config, options),
        encoding: options.encoding ?? config?.encoding,
      },
    ];
  });
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  return jobs.filter((_, position) => position % count === index - 1);
}

function sourcesOf(paths: readonly string[], { stdinFilename }: CheckOptions): Found[] {
  if (stdinFilename !== undefined) {
    if (paths.some((each) => each !== "-")) throw new UsageError("--stdin-filename takes the place of paths");
    return [namedFile(path.resolve(stdinFilename))];
  }
  if (paths.includes("-")) throw new UsageError("standard input needs --stdin-filename, to tell its language");
  const missing = paths.find((each) => !fs.existsSync(each));
  if (missing !== undefined) throw new UsageError(`no such file or folder: '${missing}'`);
  return findSources(paths.length > 0 ? paths : ["."]);
}

function givenConfig(file: string): ConfigFile | undefined {
  if (!fs.existsSync(file)) throw new UsageError(`no such configuration file: '${file}'`);
  return sound(readConfigFile(path.resolve(file)));
}

function sound(config: ConfigFile | undefined): ConfigFile | undefined {
  if (config?.problem) throw new UsageError(describeProblem(shownPath(config.path), config.problem));
  return config;
}

/** Flags outrank the configuration. */
function settingsOf(file: string, config: ConfigFile | undefined, { preset, rule = [] }: CheckOptions): Settings {
  const rules = Object.fromEntries(rule.flatMap(({ id, level }) => (level ? [[id, level]] : [])));
  const settings = settingsFrom([...(config?.optionsFor(file) ?? []), { preset, rules }]);
  const only = rule.filter(({ id }) => rules[id] !== "off").map(({ id }) => id);
  return rule.some(({ level }) => !level) ? { ...settings, only } : settings;
}
