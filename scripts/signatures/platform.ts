import fs from "node:fs";
import path from "node:path";
import { decodeDeclarations } from "../../server/src/languages/signatures/decode";
import type { Placed } from "../../server/src/languages/signatures/encode";
import type { Sources } from "../../test/support/toolchains";

export interface Platform {
  /** Where the declarations come from. */
  title: string;
  declarations: Placed[];
}

/** A program in this folder, ready to compile. */
export function program(name: string): Sources {
  return { [name]: fs.readFileSync(path.join(import.meta.dirname, name), "utf8") };
}

/** Each line is a namespace, a space and a declaration. */
export function readListing(output: string): Placed[] {
  return output
    .trimEnd()
    .split("\n")
    .flatMap((line) => {
      const space = line.indexOf(" ");
      const namespace = line.slice(0, space);
      return decodeDeclarations(line.slice(space)).map((declaration) => ({ namespace, declaration }));
    });
}

/** The names in `text`, which white space separates. */
export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
