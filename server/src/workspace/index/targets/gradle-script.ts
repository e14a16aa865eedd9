// A Gradle script in Groovy or Kotlin, as a flat list of statements. It is never run.

export interface Statement {
  /** Without comments. */
  readonly text: string;
  /** What stands before the `{` of each block that it is in, the outermost first. */
  readonly blocks: readonly string[];
}

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const STRING = /"""[^]*?"""|'''[^]*?'''|"(?:\\.|\$\{[^{}\n]*\}|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const TOKEN = new RegExp(`(${COMMENT.source})|${STRING.source}|\\w+|[^]`, "g");

/** A block's opening is a statement too. */
export function parseScript(script: string): Statement[] {
  const statements: Statement[] = [];
  let blocks: readonly string[] = [];
  let pending = "";
  let last = "";
  for (const [token, comment] of `${script}\n`.matchAll(TOKEN)) {
    const isLineEnd = token === "\n" || token === "\r";
    const goesOn = isLineEnd && ["=", "(", "[", ","].includes(last);
    if (comment || goesOn) pending += " ";
    else if (isLineEnd || ["{", "}", ";"].includes(token)) {
      const text = pending.trim();
      if (text) statements.push({ text, blocks });
      if (token === "{") blocks = [...blocks, statements.at(-1)?.text ?? ""];
      if (token === "}") blocks = blocks.slice(0, -1);
      pending = last = "";
    } else {
      pending += token;
      last = token.trim() || last;
    }
  }
  return statements;
}

/** The `name = value` lines of gradle.properties. */
export function parseProperties(text: string): Map<string, string> {
  const lines = text.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=: ](.*)/gm);
  return new Map([...lines].map(([, name, value]) => [name!, value!.trim()]));
}

/** The plain versions of a catalogue, by the name that a script has for them after `libs.versions.`. */
export function parseCatalogue(text: string): Map<string, string> {
  const section = text.split(/^[ \t]*\[/m).find((part) => part.startsWith("versions]")) ?? "";
  const lines = section.matchAll(/^[ \t]*([\w.-]+)[ \t]*=[ \t]*["']([^"'\n]*)["']/gm);
  return new Map([...lines].map(([, name, value]) => [name!.replace(/[-_]/g, "."), value!]));
}
