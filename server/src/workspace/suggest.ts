import leven from "leven";

const LONGEST_NAME = 80;

/** The name that was most likely meant: one a few slips away, or else one that holds what was typed. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
  const wanted = plain(typed.slice(0, LONGEST_NAME));
  const [best] = names
    .map((name) => ({ name, distance: leven(wanted, plain(name)) }))
    .sort((a, b) => a.distance - b.distance);
  if (best && best.distance <= Math.max(2, wanted.length / 3)) return best.name;
  return wanted.length > 2 ? names.find((name) => plain(name).includes(wanted)) : undefined;
}

/** The end of a message about an unknown name. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const name = nearestName(typed, names);
  return name ? `; did you mean '${name}'?` : "";
}
