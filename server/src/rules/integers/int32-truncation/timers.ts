// The calls that start a JavaScript timer: the globals, and Node's `timers` and `timers/promises` modules.
import type { Facts } from "../../../analysis/facts";
import { remembered } from "../../../analysis/memory";
import { nameOf } from "../../../analysis/sources/words";
import type { Call, Expression, Name, SourceFile } from "../../../syntax/tree";

const TIMER_MODULE = /^(node:)?timers(\/promises)?$/;
const GLOBAL_TIMERS: ReadonlySet<string | undefined> = new Set(["setTimeout", "setInterval"]);
const MODULE_TIMERS: ReadonlySet<string> = new Set(["setTimeout", "setInterval", "scheduler.wait"]);

export function delayOf(facts: Facts, call: Call): Expression | undefined {
  const { callee, args } = call;
  if (args.length === 0) return undefined;
  const imported = mentionsTimerModule(facts, facts.file) ? exportRead(facts, callee) : undefined;
  if (imported && TIMER_MODULE.test(imported.module)) {
    if (!MODULE_TIMERS.has(imported.path.filter((name) => name !== "default").join("."))) return undefined;
    // A timer that returns a promise takes no callback.
    return args[imported.module.endsWith("promises") ? 0 : 1];
  }
  if (!GLOBAL_TIMERS.has(nameOf(call))) return undefined;
  const isOnGlobal = callee.kind === "member" && /^(globalThis|global)$/.test(nameOf(callee.object) ?? "");
  return isOnGlobal || facts.memberName(call) ? args[1] : undefined;
}

/** Spares nearly every file a look-up for each call. */
const mentionsTimerModule = remembered<SourceFile, boolean>(false, (_, { text }) =>
  /["'](node:)?timers["'/]/.test(text),
);

interface Export {
  readonly module: string;
  readonly path: readonly string[];
}

const MAX_DEPTH = 4;

/** What an expression takes from another module, by `import` or by `require`. */
function exportRead(facts: Facts, node: Expression, depth = 0): Export | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (node.kind === "name") return exportNamed(facts, node, depth);
  if (node.kind === "member") return within(exportRead(facts, node.object, depth + 1), node.name);
  if (node.kind !== "call" || node.callee.kind !== "name" || node.callee.name !== "require") return undefined;
  const [module] = node.args;
  return module?.kind === "literal" ? { module: module.text.slice(1, -1), path: [] } : undefined;
}

function exportNamed(facts: Facts, name: Name, depth: number): Export | undefined {
  const variable = facts.localNamed(name);
  if (!variable) {
    const directive = facts.file.imports.find((each) => each.name === name.name && !each.exported);
    return directive?.module ? { module: directive.module, path: directive.path } : undefined;
  }
  const { parent, key, init } = variable;
  if (parent?.kind !== "variable") return init && exportRead(facts, init, depth + 1);
  return within(parent.init && exportRead(facts, parent.init, depth + 1), String(key));
}

function within(owner: Export | undefined, name: string): Export | undefined {
  return owner && { ...owner, path: [...owner.path, name] };
}
