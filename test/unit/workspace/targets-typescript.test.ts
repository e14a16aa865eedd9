import { expect, test } from "vitest";
import { targetOf } from "./index-support";

const OLD = "2016 2016 assumed";

const config = (compilerOptions, rest = {}) => JSON.stringify({ compilerOptions, ...rest });
const at = (target, rest = {}) => config({ target }, rest);

test.each([
  [at("ES2020"), "2020 2020"],
  [at("es5"), "2009 2009"],
  [at("ES6"), "2015 2015"],
  [at("ESNext"), "9999 9999"],
  [config({ target: "es5", lib: ["DOM", "ES2022", "es2015"] }), "2022 2009"],
  [config({ target: "es2022", lib: ["es2017", "es2020.bigint", "esnext.array"] }), "2017 2022"],
  [config({ lib: ["es2021"] }), "2021 2016"],
  ['{ "compilerOptions": { /* "lib": ["esnext"], */ "target": "es2019", // "es5"\n }, }', "2019 2019"],
  ["{}", OLD],
  [at("future"), OLD],
  [config({ target: 5, lib: 5 }, { extends: 5, include: [5, ""], references: [null] }), OLD],
  [config({}, { extends: "./tsconfig.json", references: [{ path: "." }] }), OLD],
  ["<<<<<<< [", OLD],
])("%s", (text, expected) => {
  expect(targetOf("src/a.ts", { "tsconfig.json": text })).toBe(expected);
});

const BASES = {
  "base.json": config({ target: "es2018", lib: ["es2021"] }),
  "new.json": at("es2022"),
  "node_modules/@tsconfig/node/tsconfig.json": at("es2023"),
  "package.json": '{ "workspaces": ["tools/*"] }',
  "tools/config/package.json": '{ "name": "@our/config", "exports": { "./web": "./presets/web.json" } }',
  "tools/config/presets/web.json": at("es2017"),
};

test.each([
  ["../base", {}, "2021 2018"],
  ["../base.json", { target: "es2015" }, "2021 2015"],
  ["../base.json", { lib: null }, "2018 2018"],
  [["../base", "../new"], {}, "2021 2022"],
  ["@tsconfig/node", {}, "2023 2023"],
  ["@tsconfig/node/tsconfig.json", {}, "2023 2023"],
  ["@our/config/web", {}, "2017 2017"],
  [["../new", "not-installed"], {}, OLD],
  ["not-installed", { target: "es2020" }, "2020 2020"],
])("extends %j with %j", (base, options, expected) => {
  expect(targetOf("app/a.ts", { ...BASES, "app/tsconfig.json": config(options, { extends: base }) })).toBe(expected);
});

const SOLUTION = {
  "[a] (b)/tsconfig.json": JSON.stringify({
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
  }),
  "[a] (b)/tsconfig.app.json": at("es2020", { include: ["src"], exclude: ["**/*.test.ts"] }),
  "[a] (b)/tsconfig.node.json": at("es2023", {
    files: ["vite.config.ts"],
    include: ["src/shared/*.ts", "**/*.test.ts"],
  }),
};

test.each([
  ["src/deep/a.tsx", "2020 2020"],
  ["vite.config.ts", "2023 2023"],
  ["src/a.test.ts", "2023 2023"],
  ["src/shared/a.ts", "2020 2020"],
  ["public/a.js", OLD],
])("a solution gives %s the project that includes it", (name, expected) => {
  expect(targetOf(`[a] (b)/${name}`, SOLUTION)).toBe(expected);
});

test.each([
  ["the nearest", { "tsconfig.json": at("es2022"), "app/jsconfig.json": at("es2018") }, "2018 2018"],
  [
    "one further up that includes it",
    { "tsconfig.json": at("es2022"), "app/tsconfig.json": at("es5", { include: ["src"] }) },
    "2022 2022",
  ],
  [
    "no more than an old one that may import it",
    { "app/tsconfig.json": at("es5", { files: ["main.ts"] }) },
    "2009 2009 assumed",
  ],
  ["none with no configuration", { "package.json": "{}" }, undefined],
])("a file takes %s", (_, files, expected) => {
  expect(targetOf("app/a.js", files)).toBe(expected);
});
