// What finished checks depended on, kept without their trees. It tells which of them a change has outdated.
import { detached } from "../../syntax/strings";
import { Slices } from "../slices";
import { isLookup } from "./lookups";

/** The paths that a check used or looked for, and its look-ups with their answers. */
export type Footprint = readonly string[];

/** Each mark once, and each file's as their positions. */
export interface PackedFootprints {
  readonly marks: readonly string[];
  readonly files: readonly (readonly [string, readonly number[]])[];
}

export class Footprints {
  private readonly byFile = new Map<string, Footprint>();
  /** Most marks are common to many files, which share one string. */
  private readonly shared = new Map<string, string>();

  static unpack({ marks, files }: PackedFootprints): Footprints {
    const footprints = new Footprints();
    const unpacked = (positions: readonly number[]): Footprint => positions.map((at) => marks[at]!);
    for (const [file, positions] of files) footprints.byFile.set(file, unpacked(positions));
    return footprints;
  }

  pack(): PackedFootprints {
    const marks = [...new Set([...this.byFile.values()].flat())];
    const positions = new Map(marks.map((mark, at) => [mark, at]));
    return { marks, files: [...this.byFile].map(([file, own]) => [file, own.map((mark) => positions.get(mark)!)]) };
  }

  set(file: string, footprint: Footprint): void {
    const marks = footprint.map((mark) => this.shared.get(mark) ?? this.share(mark));
    this.byFile.set(file, marks);
  }

  delete(file: string): void {
    this.byFile.delete(file);
  }

  clear(): void {
    this.byFile.clear();
    this.shared.clear();
  }

  /** Forgets and gives the files that used one that `hasChanged`, or made a look-up whose answer no longer `holds`. */
  async takeOutdated(
    hasChanged: (path: string) => boolean,
    holds: (lookup: string) => Promise<boolean>,
  ): Promise<string[]> {
    const verdicts = new Map<string, boolean>();
    const slices = new Slices();
    const isCurrent = async (footprint: Footprint): Promise<boolean> => {
      for (const mark of footprint) {
        if (!verdicts.has(mark)) verdicts.set(mark, isLookup(mark) ? await holds(mark) : !hasChanged(mark));
        if (!verdicts.get(mark)) return false;
        if (slices.isSpent) await slices.next();
      }
      return true;
    };
    const outdated: string[] = [];
    for (const [file, footprint] of this.byFile) if (!(await isCurrent(footprint))) outdated.push(file);
    for (const file of outdated) this.byFile.delete(file);
    for (const mark of this.shared.keys()) if (!verdicts.get(mark)) this.shared.delete(mark);
    return outdated;
  }

  /** A name that was cut from a file's text would keep all of that text alive. */
  private share(mark: string): string {
    const copy = detached(mark);
    this.shared.set(copy, copy);
    return copy;
  }
}
