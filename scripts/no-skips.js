/** A vitest reporter that fails the run if any test was skipped, in whatever way. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    for (const test of skipped) {
      console.error(`With CI=true no test may be skipped: ${test.module.relativeModuleId} > ${test.fullName}`);
    }
    if (skipped.length > 0) process.exitCode = 1;
  }
}
