// A finding's related places, as lines for people to read.
import type { Position, RelatedPlace } from "./report";

/** A table can have hundreds of like rows. */
const MOST_LIKE_PLACES = 4;

export function notesOn(related: readonly RelatedPlace[], placeText: (position: Position) => string): string[] {
  const noteOn = ({ range, message }: RelatedPlace): string => `${placeText(range.start)}: ${message}`;
  const like = related.filter((place) => place.like);
  if (like.length <= MOST_LIKE_PLACES) return related.map(noteOn);
  const rest = like.slice(MOST_LIKE_PLACES - 1);
  const summary = `${placeText(rest[0]!.range.start)}: ${rest.length} more like it, from here to line ${rest.at(-1)!.range.start.line}`;
  return [...related.slice(0, -rest.length).map(noteOn), summary];
}
