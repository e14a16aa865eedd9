// Answers the API and the ESLint plug-in, on the engine's thread. An error's message is for the user.
import path from "node:path";
import * as v from "valibot";
import { formatJson } from "../cli/format-json";
import { slashedPath } from "../cli/paths";
import { Locator } from "../cli/report";
import type { Sifted } from "../engine/check";
import { type Document, LANGUAGE_IDS, type LanguageId, languageOfPath, type Log } from "../engine/api";
import { Engine, type Refusal } from "../engine/engine";
import type { ConfigFile } from "../workspace/config/config-file";
import { Configs, settingsFrom } from "../workspace/config/configs";
import { FILE_OPTIONS, type Options } from "../workspace/config/schema";
import { isFound, namedFile, search } from "../workspace/files";
import { whyGenerated } from "../workspace/generated";
import { WorkspaceIndex } from "../workspace/index";
import { isWithin } from "../workspace/index/disk";
import { causeOf, describeProblem } from "../workspace/json";
import { readSource } from "../workspace/read";
import { DiskWatch } from "./disk-watch";
import { hiddenProblem, type Problem, problemOf } from "./problems";
import type * as Shipped from "./types/index";

/** Both paths are absolute. */
interface Subject {
  readonly file: string;
  readonly cwd: string;
}

export interface Linted {
  readonly problems: readonly Problem[];
  /** Why the file could not be checked. */
  readonly refused?: string;
}

/** An engine, with what keeps it true to the disk. */
interface Session {
  readonly cwd: string;
  readonly engine: Engine;
  readonly watch: DiskWatch;
}

export class Service {
  private readonly configs = new Configs();
  private session: Session | undefined;

  constructor(private readonly log: Log) {}

  async check(input: Subject & { text?: string; options: unknown }): Promise<Shipped.Finding[]> {
    const options = validOptions(input.options);
    const file = slashedPath(input.cwd, input.file);
    const failure = (reason: string): Error => new Error(`cannot check ${file}: ${reason}`);
    const source = namedFile(input.file);
    if ("reason" in source) throw failure(source.reason);
    const config = this.configOf(input);
    if (config?.ignores(input.file)) return [];
    const read =
      input.text === undefined ? readSource(input.file, config?.encoding) : { text: input.text.replace(/^\ufeff/, "") };
    if ("reason" in read) throw failure(read.reason);

    const document = { path: input.file, language: source.language, text: read.text };
    const result = await this.run(document, input.cwd, config, options);
    if ("refused" in result) throw failure(result.refused);
    const locator = new Locator(read.text);
    const findings = result.findings.map((finding) => locator.locate(finding));
    return JSON.parse(formatJson([{ file, status: "checked", findings }])).findings;
  }

  async evaluate(input: {
    language: LanguageId;
    expression: string;
    variables: string[];
  }): Promise<Shipped.Evaluation> {
    const { language, expression, variables } = input;
    if (!LANGUAGE_IDS.includes(language))
      throw new Error(`there is no language '${language}'; the choices are ${LANGUAGE_IDS.join(", ")}`);
    return JSON.parse(JSON.stringify(await new Engine(this.log).evaluate(language, expression, variables)));
  }

  /** A file fares as it does when the CLI comes upon it. `off` has the rules that ESLint does not run. */
  async lint(input: Subject & { text: string; off: readonly string[] }): Promise<Linted> {
    const { file, text } = input;
    const language = languageOfPath(file);
    const config = this.configOf(input);
    if (!language || config?.ignores(file) || whyGenerated(file, text)) return { problems: [] };

    const rules = Object.fromEntries(input.off.map((id) => [id, "off" as const]));
    const result = await this.run({ path: file, language, text }, input.cwd, config, { rules });
    const linted: Linted =
      "refused" in result
        ? { problems: [], refused: result.refused }
        : {
            problems: [
              ...result.findings.map((finding) => problemOf(finding, text)),
              ...result.leftToEslint.map(hiddenProblem),
            ],
          };
    // It reads the folders above the file, so it is only asked where there is something to report.
    const isLeftOut = (linted.refused || linted.problems.length > 0) && isPassedOver(input);
    return isLeftOut ? { problems: [] } : linted;
  }

  private configOf({ file, cwd }: Subject): ConfigFile | undefined {
    this.configs.refresh(file);
    const config = this.configs.nearest(file);
    if (config?.problem) throw new Error(describeProblem(slashedPath(cwd, config.path), config.problem));
    return config;
  }

  private async run(
    document: Document,
    cwd: string,
    config: ConfigFile | undefined,
    options: Options,
  ): Promise<Sifted | Refusal> {
    const engine = this.engineFor(document.path, cwd);
    const result = await engine.check(document, settingsFrom([...(config?.optionsFor(document.path) ?? []), options]));
    engine.forget(document.path);
    return result;
  }

  /** The index takes in an edit of a source file. After any other change it starts afresh. */
  private engineFor(file: string, cwd: string): Engine {
    const changes = this.session?.watch.changesBefore(file) ?? [];
    if (this.session?.cwd !== cwd || changes.some((each) => !languageOfPath(each))) {
      const engine = new Engine(this.log, new WorkspaceIndex({ folders: [cwd] }));
      this.session = { cwd, engine, watch: new DiskWatch() };
      return engine;
    }
    for (const each of changes) this.session.engine.index.fileChanged(each);
    return this.session.engine;
  }
}

/** In a search of the working directory, which for ESLint need not be the process's. */
function isPassedOver({ file, cwd }: Subject): boolean {
  const top = isWithin(cwd, file) ? cwd : path.dirname(file);
  return !search([top], false, (target) => isWithin(target, file)).every(isFound);
}

function validOptions(given: unknown): Options {
  if (typeof given !== "object" || given === null) throw new Error("bad options: they must be an object");
  const result = v.safeParse(FILE_OPTIONS, given, { abortEarly: true });
  if (!result.success) throw new Error(`bad options: ${causeOf(result.issues[0], FILE_OPTIONS)}`);
  return result.output;
}
