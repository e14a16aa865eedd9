import sax from "sax";
import { attempt } from "../disk";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

/** The root element. A damaged file has none, since what is left of it may say the wrong thing. */
export function parseXml(text: string): Element | undefined {
  const top: Element = { name: "", attributes: {}, children: [], text: "" };
  const open = [top];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => {
    const element: Element = { name, attributes: attributes as Element["attributes"], children: [], text: "" };
    open.at(-1)!.children.push(element);
    open.push(element);
  };
  parser.ontext = parser.oncdata = (part) => (open.at(-1)!.text += part);
  parser.onclosetag = () => open.pop();
  parser.onerror = (error) => {
    throw error;
  };
  return attempt(() => parser.write(text).close() && top.children[0]);
}

/** The elements at the end of a path of names. */
export function elementsAt(from: Element, ...names: string[]): Element[] {
  return names.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((it) => it.name === name)),
    [from],
  );
}

export function textAt(from: Element, ...names: string[]): string | undefined {
  return elementsAt(from, ...names)
    .at(-1)
    ?.text.trim();
}
