import { expect, test } from "vitest";
import { targetOf } from "./index-support";

const OLD = "2 7.3 assumed";

const set = (name, value, condition = "") => `<${name}${condition && ` Condition="${condition}"`}>${value}</${name}>`;
const group = (...properties) => set("PropertyGroup", properties.join(""));
const props = (...parts) => `<Project>${parts.join("")}</Project>`;
const project = (...parts) => `<Project Sdk="Microsoft.NET.Sdk">${parts.join("")}</Project>`;
const framework = (name, condition?) => set("TargetFramework", name, condition);
const frameworks = (names, condition?) => set("TargetFrameworks", names, condition);
const checked = (value, condition?) => set("CheckForOverflowUnderflow", value, condition);
const NET8 = framework("net8.0");
const DEBUG = "'$(Configuration)|$(Platform)' == 'Debug|AnyCPU'";

test.each([
  [NET8, "8 12"],
  [framework("net10.0"), "10 14"],
  [framework("NET6.0-windows10.0.19041.0"), "6 10"],
  [framework("netcoreapp3.1"), "3.1 8"],
  [framework("netcoreapp2.1"), "2.1 7.3"],
  [framework("netstandard2.1"), "2.1 8"],
  [framework("netstandard1.3"), "2 7.3"],
  [framework("net472"), "2 7.3"],
  [framework("net4.8"), "2 7.3"],
  [set("TargetFrameworkVersion", "v4.7.2"), "2 7.3"],
  [frameworks("net9.0;\n net6.0;"), "6 10"],
  [frameworks("net8.0;netstandard2.0") + set("LangVersion", "latest"), "2 14"],
  [frameworks("net48") + NET8, "8 12"],
  [NET8 + set("langversion", "9.0"), "8 9"],
  [NET8 + set("LangVersion", "preview", DEBUG), "8 12"],
  [frameworks("net8.0;net48") + set("LangVersion", "10", "'$(TargetFramework)' == 'net48'"), "2 10"],
  [frameworks("net8.0") + frameworks("$(TargetFrameworks);net48", "'$(OS)' == 'Windows_NT'"), "2 7.3"],
  [frameworks("net8.0") + frameworks("net48", "$([MSBuild]::IsOSPlatform('Windows'))"), "2 7.3"],
  [frameworks("$(TargetFrameworks);net8.0"), "8 12"],
  [frameworks("net8.0", "'$(Only)' == ''") + frameworks("$(Only)", "'$(Only)' != ''"), "8 12"],
  [framework("net8.0", DEBUG) + framework("net6.0", `!(${DEBUG})`), "6 10"],
  [set("Major", "7") + framework("net$(major).0"), "7 11"],
  [set("A", "x") + NET8 + framework("net6.0", "'$(A)' == 'y' and '$(CI)' == 'true'"), "8 12"],
  [set("A", "x") + NET8 + framework("net9.0", "('$(CI)' == 'true' Or $(A) == X)"), "9 13"],
  [`${NET8}<!-- ${framework("net48")} -->`, "8 12"],
  [NET8 + checked("True"), "8 12 throw"],
  [NET8 + checked("true") + checked("false"), "8 12"],
  [NET8 + checked("true", DEBUG), "8 12 varies"],
  [NET8 + checked("false", DEBUG), "8 12"],
  [
    set("Configuration", "Debug", "'$(Configuration)' == ''") + NET8 + checked("true", "'$(Configuration)' == 'Debug'"),
    "8 12 varies",
  ],
  [frameworks("net8.0;net6.0") + checked("true", "'$(TargetFramework)' == 'net6.0'"), "6 10 varies"],
  [frameworks("net8.0;$(FromAnSdk)"), OLD],
  [NET8 + set("LangVersion", "$(FromAnSdk)"), "8 7.3"],
  [checked("true"), "2 7.3 throw assumed"],
  [set("A", "aaaaaaaaaa") + set("A", "$(A)$(A)$(A)").repeat(40) + framework("$(A)"), OLD],
  [`${NET8}<Unclosed>`, OLD],
])("%s", (properties, expected) => {
  expect(targetOf("App/A.cs", { "App/App.csproj": project(group(properties)) })).toBe(expected);
});

const importing = (file, condition = "") => `<Import Project="${file}" Condition="${condition}" />`;
const ABOVE = "$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))";
const FOLDER_ABOVE = "$([MSBuild]::GetDirectoryNameOfFileAbove($(MSBuildThisFileDirectory).., Directory.Build.props))";
const TOP = { "Directory.Build.props": props(group(framework("net6.0"), checked("true"))) };
const inner = (...parts) => ({ ...TOP, "src (x)/Directory.Build.props": props(...parts) });
const choice = (condition) =>
  set("Choose", set("When", group(checked("true")), condition) + set("Otherwise", group(checked("false"))));

test.each([
  ["the props above it", "", TOP, "6 10 throw"],
  ["itself before the props", group(NET8, checked("false")), TOP, "8 12"],
  ["the nearest props alone", "", inner(group(NET8)), "8 12"],
  ["the props that those import", "", inner(importing(ABOVE), group(NET8)), "8 12 throw"],
  [
    "the props in the folder that they find",
    "",
    inner(importing(`${FOLDER_ABOVE}\\Directory.Build.props`)),
    "6 10 throw",
  ],
  [
    "an import that exists",
    "",
    inner(importing("..\\Directory.Build.props", "Exists('..\\Directory.Build.props')")),
    "6 10 throw",
  ],
  ["an import under a condition", group(NET8), inner(importing(ABOVE, DEBUG)), "8 12 varies"],
  ["a property of the props", group(frameworks("$(Ours)")), inner(group(set("Ours", "net9.0;net8.0"))), "8 12"],
  [
    "the targets last",
    group(NET8, checked("false")),
    { "Directory.Build.targets": props(group(checked("true"))) },
    "8 12 throw",
  ],
  ["the branch that is chosen", group(NET8) + choice("'$(MSBuildProjectName)' == 'App'"), {}, "8 12 throw"],
  ["each branch that may be chosen", group(NET8) + choice(DEBUG), {}, "8 12 varies"],
  ["nothing from a task", group(NET8) + `<Target Name="T">${group(checked("true"))}</Target>`, {}, "8 12"],
  ["nothing twice", group(NET8) + importing("App.csproj"), {}, "8 12"],
  [
    "the lower of two in a folder",
    group(NET8),
    { "src (x)/App/Old.csproj": project(group(framework("net6.0"))) },
    "6 10",
  ],
])("a project takes %s", (_, body, others, expected) => {
  expect(targetOf("src (x)/App/A.cs", { "src (x)/App/App.csproj": project(body), ...others })).toBe(expected);
});

test("a file in no project takes only the checks from the props", () => {
  expect([targetOf("Shared/A.cs", TOP), targetOf("Shared/A.cs", {})]).toEqual(["2 7.3 throw assumed", undefined]);
});

const GAME = { "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 2022.3.10f1\n" };
const UPM = { "package.json": '{ "unity": "2020.3" }' };

test.each([
  ["Assets/Scripts/A.cs", GAME, "2 9"],
  ["Assets/Scripts/A.cs", { ...GAME, "Assets/Scripts/Game.asmdef": "{}" }, "2 9"],
  ["Packages/mine/A.cs", { ...GAME, "Packages/mine/package.json": UPM["package.json"] }, "2 8"],
  ["Assets/A.cs", { "ProjectSettings/ProjectVersion.txt": "" }, "2 7.3"],
  ["Runtime/Math/A.cs", { "Runtime/Mine.asmdef": "{}" }, "2 7.3"],
  ["Runtime/A.cs", UPM, "2 8"],
  ["Runtime/A.cs", { ...UPM, "Directory.Build.props": props(group(checked("true"))) }, "2 8 varies"],
  ["Tools~/A.cs", UPM, "8 12"],
  ["Server/A.cs", GAME, "8 12"],
  ["Assets/A.cs", { "package.json": "{}" }, "8 12"],
])("Unity: %s with %j", (name, files, expected) => {
  expect(targetOf(name, { "Assembly-CSharp.csproj": project(group(NET8)), ...files })).toBe(expected);
});
