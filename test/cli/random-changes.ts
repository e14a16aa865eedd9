// A project in all three languages, and a seeded series of changes to it.
import fs from "node:fs";
import path from "node:path";
import { Random } from "../oracles/ranges/random";
import { SAMPLES } from "./samples";

export const MIXED_PROJECT: Record<string, string> = Object.assign(
  { ".git/HEAD": "" },
  ...SAMPLES.map(({ marker, user, declarer }) => ({
    ...marker,
    [user.name]: user.text,
    [declarer.name]: declarer.text,
  })),
);

/** Set NUMLINT_SEEDS to a number, to try that many series. */
export const SEEDS = Array.from({ length: Number(process.env.NUMLINT_SEEDS ?? 1) }, (_, at) => `changes ${at}`);

const SETTINGS = {
  ".numlintrc.json": ["{}", "{}", '{ "rules": { "float-equality": "error" } }', '{ "ignore": ["**/shop/**"] }'],
  ".gitignore": ["", "", "Shop/\n", "*.ts\n"],
};

/** Makes changes in a folder that holds the mixed project. Each gives the paths that a watcher would report. */
export class RandomChanges {
  readonly random: Random;

  constructor(
    private readonly folder: string,
    seed: string,
  ) {
    this.random = new Random(seed);
  }

  next(): string[] {
    const { random } = this;
    const { user, declarer, other } = random.pick(SAMPLES);
    const declaration = random.pick([declarer.text, declarer.text.replace("0.07", "0.03"), other]);
    const { dir, name, ext } = path.parse(declarer.name);
    // A rival in Java and C#, and in TypeScript a file that the import prefers.
    const rival = ext === ".ts" ? `${dir}/${name}.js` : random.pick([`${dir}/More${ext}`, `lib/${declarer.name}`]);
    const [settings, texts] = random.pick(Object.entries(SETTINGS));
    const copy = random.pick(["", "new/"]) + user.name.replace(/\.\w+$/, "2$&");
    return random.pick([
      () => this.write(declarer.name, declaration),
      () => this.write(declarer.name, declaration),
      () => this.toggle(declarer.name, declaration),
      () => this.toggle(rival, declaration),
      () => this.toggle(rival, declaration),
      () => this.toggle(copy, user.text.replace("Order", "Order2")),
      () => this.write(user.name, "\n".repeat(random.below(3)) + user.text),
      () => this.swap(declarer.name, `${dir}/Renamed${ext}`),
      () => this.swap(dir, `${dir}2`),
      () => this.swap(path.dirname(user.name), `${path.dirname(user.name)}2`),
      () => this.write(settings, random.pick(texts)),
    ])();
  }

  write(name: string, text: string): string[] {
    const file = path.join(this.folder, name);
    const made = fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return [made ?? file];
  }

  private toggle(name: string, text: string): string[] {
    const file = path.join(this.folder, name);
    if (!fs.existsSync(file)) return this.write(name, text);
    fs.rmSync(file);
    return [file];
  }

  /** Renames a file or folder, or renames it back. */
  private swap(...names: [string, string]): string[] {
    const paths = names.map((name) => path.join(this.folder, name));
    const [from, to] = fs.existsSync(paths[1]) ? paths.toReversed() : paths;
    if (!fs.existsSync(from)) return [];
    fs.rmSync(to, { recursive: true, force: true });
    fs.renameSync(from, to);
    return paths;
  }
}
