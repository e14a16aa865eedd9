import type { Language } from "../../syntax/language";
import { arithmetic } from "./arithmetic";
import { library } from "./library";
import { loadParser } from "./parse";
import { memberRange } from "./ranges";
import { roles } from "./roles";
import { spelling } from "./spelling";
import { traits } from "./traits";

export async function load(): Promise<Language> {
  return { id: "java", ...(await loadParser()), arithmetic, library, roles, spelling, traits, memberRange };
}
