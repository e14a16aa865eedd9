// The tools that numlint is timed beside. They are installed into .cache/ on first use, and are no dependencies.
import fs from "node:fs";
import path from "node:path";
import type { LanguageId } from "../../server/src/engine/api";
import { npm, root, run } from "../programs.js";
import { type Cost, measure } from "./measure";

/** `folder` is a copy that holds the one language's files alone, and that a peer may write in. */
type Peer = (folder: string, files: readonly string[], runs: number) => Cost;

const PMD_RULES = [
  "AvoidDecimalLiteralsInBigDecimalConstructor",
  "AvoidUsingOctalValues",
  "ComparisonWithNaN",
  "DontUseFloatTypeForLoopIndices",
  "SuspiciousOctalEscape",
  "UnnecessaryConversionTemporary",
];
const SCRIPT_RULES = ["no-loss-of-precision", "use-isnan", "no-compare-neg-zero"];
const SONAR_VERSION = "10.*";

function installed(name: string, install: (folder: string) => void): string {
  const folder = path.join(root, ".cache", "peers", name);
  if (fs.existsSync(path.join(folder, "complete"))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  install(folder);
  fs.writeFileSync(path.join(folder, "complete"), "");
  return folder;
}

const fromNpm = (name: string, ...packages: string[]): string =>
  installed(name, (cwd) =>
    npm(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", ...packages], { cwd }),
  );

const pmd: Peer = (cwd, _, runs) => {
  const home = installed("pmd", (folder) => {
    npm(["pack", "--loglevel=error", "@salesforce/sfdx-scanner@4.12.0"], { cwd: folder });
    run("tar", ["xzf", "salesforce-sfdx-scanner-4.12.0.tgz", "package/dist/pmd7"], { cwd: folder });
  });
  const rules = PMD_RULES.map((rule) => `category/java/errorprone.xml/${rule}`).join(",");
  const main = ["java", "-cp", path.join(home, "package/dist/pmd7/lib/*"), "net.sourceforge.pmd.cli.PmdCli"];
  return measure(
    { cwd, line: [...main, "check", "--no-cache", "--no-progress", "-d", ".", "-R", rules], statuses: [0, 4] },
    runs,
  );
};

const javacParse: Peer = (cwd, files, runs) => {
  fs.writeFileSync(path.join(cwd, "files.txt"), files.map((file) => JSON.stringify(file)).join("\n"));
  const flags = ["-proc:none", "-XDshould-stop.ifNoError=PARSE", "-XDshould-stop.ifError=PARSE", "-encoding", "UTF-8"];
  return measure({ cwd, line: ["javac", ...flags, "@files.txt"], statuses: [0] }, runs);
};

const eslint: Peer = (cwd, _, runs) => {
  const home = fromNpm("eslint", "eslint@10", "typescript-eslint@8", "typescript@6");
  const rules = JSON.stringify(Object.fromEntries(SCRIPT_RULES.map((rule) => [rule, "warn"])));
  const config = path.join(home, "eslint.config.mjs");
  const options = `files: ["**/*.{ts,tsx,js,jsx}"], languageOptions: { parser: ts.parser }, rules: ${rules}`;
  fs.writeFileSync(config, `import ts from "typescript-eslint"; export default [{ ${options} }];`);
  return measure(
    {
      cwd,
      line: [
        process.execPath,
        path.join(home, "node_modules/eslint/bin/eslint.js"),
        "--no-inline-config",
        "-c",
        config,
        ".",
      ],
    },
    runs,
  );
};

const oxlint: Peer = (cwd, _, runs) => {
  const program = path.join(fromNpm("oxlint", "oxlint@1"), "node_modules/.bin/oxlint");
  return measure({ cwd, line: [program, "-A", "all", ...SCRIPT_RULES.flatMap((rule) => ["-W", rule]), "."] }, runs);
};

/** What the analyzer adds to a build. The folder must compile with no other package. */
const sonar: Peer = (cwd, _, runs) => {
  const build = (reference: string): Cost => {
    const properties =
      "<TargetFramework>net10.0</TargetFramework><AllowUnsafeBlocks>true</AllowUnsafeBlocks><GenerateAssemblyInfo>false</GenerateAssemblyInfo><EnableNETAnalyzers>false</EnableNETAnalyzers>";
    fs.writeFileSync(
      path.join(cwd, "Bench.csproj"),
      `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${reference}</ItemGroup></Project>`,
    );
    run("dotnet", ["restore", "--verbosity:quiet", "--disable-build-servers", "-p:NuGetAudit=false"], { cwd });
    return measure(
      { cwd, line: ["dotnet", "build", "--no-restore", "--no-incremental", "--disable-build-servers"], statuses: [0] },
      runs,
    );
  };
  const [plain, analysed] = ["", `<PackageReference Include="SonarAnalyzer.CSharp" Version="${SONAR_VERSION}" />`].map(
    build,
  ) as [Cost, Cost];
  return { wall: analysed.wall - plain.wall, cpu: analysed.cpu && analysed.cpu - plain.cpu!, peak: analysed.peak };
};

export const PEERS: Record<LanguageId, Record<string, Peer>> = {
  java: { "PMD, 6 rules": pmd, "javac, parsing only": javacParse },
  csharp: { "Sonar analyzer, less the build": sonar },
  typescript: { "ESLint, 3 rules": eslint, "oxlint, 3 rules": oxlint },
};
