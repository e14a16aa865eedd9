// What the server asks about one document, whichever thread works it out.
import type { Document, Settings } from "../engine/api";
import type { Engine } from "../engine/engine";
import type { Failure } from "../engine/evaluate";
import { firstFixes, type Fixed } from "../engine/fixing";
import type { Measured } from "../engine/inspector/measuring";
import type { Footprint } from "../workspace/index/footprints";

export type MeasuringStep = IteratorResult<Measured | undefined, Measured | Failure>;

export interface AnyMeasuring {
  next(): MeasuringStep | Promise<MeasuringStep>;
}

export interface DocumentEngine extends Pick<
  Engine,
  "diagnose" | "glance" | "explain" | "hints" | "disablings" | "inspectSpan"
> {
  check(document: Document, settings: Settings): ReturnType<Engine["check"]>;
  /** Makes each finding's likeliest fix, or its likeliest safe one. */
  fixAll(document: Document, settings: Settings, safeOnly: boolean): Promise<Fixed | undefined>;
  measureSpan(...question: Parameters<Engine["measureSpan"]>): Promise<AnyMeasuring | Failure | undefined>;
  footprintOf(document: Document): Promise<Footprint | undefined>;
}

export function inThisThread(engine: Engine): DocumentEngine {
  return {
    diagnose: engine.diagnose.bind(engine),
    glance: engine.glance.bind(engine),
    check: engine.check.bind(engine),
    explain: engine.explain.bind(engine),
    hints: engine.hints.bind(engine),
    disablings: engine.disablings.bind(engine),
    inspectSpan: engine.inspectSpan.bind(engine),
    measureSpan: engine.measureSpan.bind(engine),
    fixAll: (document, settings, safeOnly) => engine.fix(document, settings, (found) => firstFixes(found, safeOnly)),
    footprintOf: async ({ path }) => engine.footprintOf(path),
  };
}
