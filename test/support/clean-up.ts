// After each test file in a shared worker. The next one gets the tests' own modules anew, with their hooks.
import { afterAll, vi } from "vitest";

afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.resetModules();
});
