// The files that hold TypeScript or JavaScript.
import type { Parse } from "../../../syntax/language";
import { withinStack } from "../../../syntax/limits";
import { hostOf } from "../hosts";
import { Page } from "../page";
import { asPage } from "../restore";
import { readAstro } from "./astro";
import { readHtml } from "./html";
import { joined } from "./scripts";
import { readSvelte } from "./svelte";
import { readVue } from "./vue";

const READERS = new Map(Object.entries({ vue: readVue, svelte: readSvelte, astro: readAstro, html: readHtml }));

export function withComponents(parse: Parse): Parse {
  return (text, path) => {
    const read = READERS.get(hostOf(path) ?? "");
    if (!read) return parse(text, path);
    const page = new Page(text);
    return asPage(joined(withinStack(() => read(page, parse))), page, path);
  };
}
