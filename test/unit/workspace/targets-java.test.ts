import { describe, expect, test } from "vitest";
import { targetOf } from "./index-support";

const FILE = "app/src/main/java/A.java";
const OLD = "8 8 assumed";

describe("Maven", () => {
  const tags = (values) =>
    Object.entries(values)
      .map(([name, value]) => `<${name}>${value}</${name}>`)
      .join("");
  const pom = (...parts) => `<?xml version="1.0"?><project>${parts.join("")}</project>`;
  const properties = (values) => tags({ properties: tags(values) });
  const release = (value) => properties({ "maven.compiler.release": value });
  const plugins = (body, artifactId = "maven-compiler-plugin") =>
    tags({ plugins: tags({ plugin: tags({ artifactId }) + body }) });
  const configuration = (values) => tags({ configuration: tags(values) });
  const compiler = (values) => tags({ build: plugins(configuration(values)) });
  const execution = (id, release) => tags({ execution: tags({ id }) + configuration({ release }) });
  const profile = (body) => tags({ profiles: tags({ profile: body }) });
  const parent = (more = {}) => tags({ parent: tags({ artifactId: "top", ...more }) });
  const top = (...parts) => pom(tags({ artifactId: "top" }), ...parts);

  test.each([
    ["the release", pom(release(" 17 ")), "17 17"],
    ["source and target", pom(properties({ "maven.compiler.source": "1.7", "maven.compiler.target": "1.8" })), "7 7"],
    ["the release before the source", pom(compiler({ source: 17 }), release(11)), "11 11"],
    ["java.version", pom(properties({ "java.version": 21 })), "21 21"],
    ["java.version last", pom(properties({ "java.version": 21, "maven.compiler.target": 11 })), "11 11"],
    ["the plug-in before the property", pom(release(17), compiler({ release: 11 })), "11 11"],
    ["properties in properties", pom(properties({ a: "1.${b}", b: 8 }), compiler({ source: "${a}" })), "8 8"],
    ["no other plug-in", pom(tags({ build: plugins(configuration({ source: 17 }), "maven-javadoc-plugin") })), OLD],
    [
      "the lowest execution",
      pom(tags({ build: plugins(tags({ executions: execution("default-compile", 17) + execution("base", 11) })) })),
      "11 11",
    ],
    ["a profile that lowers it", pom(release(17), profile(release(11))), "11 11"],
    ["no profile that raises it", pom(release(11), profile(release(21))), "11 11"],
    ["no profile alone", pom(profile(release(21))), OLD],
    ["the default profile", pom(profile(tags({ activation: tags({ activeByDefault: true }) }) + release(21))), "21 21"],
    ["no comment", pom(release(11), `<!-- ${release(21)} -->`), "11 11"],
    ["no unknown property", pom(release("${elsewhere}")), OLD],
    ["no circle of properties", pom(properties({ a: "${a}${a}" }), release("${a}")), OLD],
    ["no damaged file", `<project>${release(17)}<build>`, OLD],
    ["no binary file", "\0\0\x01", OLD],
  ])("reads %s", (_, text, expected) => {
    expect(targetOf(FILE, { "app/pom.xml": text })).toBe(expected);
  });

  const managed = tags({ build: tags({ pluginManagement: plugins(configuration({ release: "${jdk}" })) }) });

  test.each([
    ["the parent above", pom(parent()), { "pom.xml": top(release(17)) }, "17 17"],
    [
      "the parent's plug-in with its own property",
      pom(parent(), properties({ jdk: 21 })),
      { "pom.xml": top(properties({ jdk: 11 }), managed) },
      "21 21",
    ],
    [
      "a parent in another folder",
      pom(parent({ relativePath: "../base" })),
      { "base/pom.xml": top(release(17)) },
      "17 17",
    ],
    [
      "a parent of another name",
      pom(parent({ relativePath: "base.xml" })),
      { "app/base.xml": top(release(17)) },
      "17 17",
    ],
    ["nothing from a pom that only lists it", pom(), { "pom.xml": top(release(17)) }, OLD],
    ["nothing from another artifact", pom(parent({ artifactId: "other" })), { "pom.xml": top(release(17)) }, OLD],
    ["nothing with an empty path", pom(parent({ relativePath: "" })), { "pom.xml": top(release(17)) }, OLD],
    ["nothing twice", top(parent({ relativePath: "." }), release(11)), {}, "11 11"],
    [
      "the lower where Gradle builds it too",
      pom(release(17)),
      { "app/build.gradle": "sourceCompatibility = 11" },
      "11 11",
    ],
  ])("a module takes %s", (_, text, others, expected) => {
    expect(targetOf(FILE, { "app/pom.xml": text, ...others })).toBe(expected);
  });
});

describe("Gradle", () => {
  test.each([
    ["sourceCompatibility = '1.8'", "8 8"],
    [
      "java {\r\n  sourceCompatibility JavaVersion.VERSION_1_7\r\n  targetCompatibility JavaVersion.VERSION_11\r\n}",
      "7 7",
    ],
    ["sourceCompatibility = targetCompatibility = 11", "11 11"],
    ["java.sourceCompatibility =\n  JavaVersion.toVersion(17)", "17 17"],
    ["java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }", "21 21"],
    ["java.toolchain.languageVersion.set(JavaLanguageVersion.of(21))", "21 21"],
    ["kotlin { jvmToolchain(17); compilerOptions { languageVersion = '1.9' } }", "17 17"],
    ["java.toolchain.languageVersion = JavaLanguageVersion.of(21)\ntargetCompatibility = 17", "17 17"],
    ["sourceCompatibility = 17\ntasks.withType<JavaCompile>().configureEach { options.release.set(11) }", "11 11"],
    ['sourceCompatibility = 17\ntasks.named("compileJava").get().options.release = 11', "11 11"],
    ["compileJava { options.release = 11 }\ncompileTestJava { options.release = 21 }", "11 11"],
    ["sourceCompatibility = 17\ncompileJava.options.compilerArgs.addAll(['--release', '11'])", "11 11"],
    ["if (isNew()) sourceCompatibility = 21\nelse sourceCompatibility = 11", "11 11"],
    ["def jdk = 17\nsourceCompatibility = jdk", "17 17"],
    ['val jdk: Int = 17\njava { sourceCompatibility = JavaVersion.toVersion("$jdk") }', "17 17"],
    ["ext { jdk = JavaVersion.VERSION_17 }\nsourceCompatibility = project.ext.jdk", "17 17"],
    ["sourceCompatibility = 17 // was 1.8\n/* options.release = 8\n*/ // targetCompatibility = 8", "17 17"],
    ["exclude '**/*.txt'\nurl 'https://a'; sourceCompatibility = 17\ninclude 'a/**/b'", "17 17"],
    ['println """\nsourceCompatibility = 17\n"""\nprintln "sourceCompatibility = 17"', OLD],
    ["subprojects { sourceCompatibility = 17 }", OLD],
    ["android { compileOptions { sourceCompatibility = JavaVersion.VERSION_17 } }", "8 17"],
    ["plugins { id 'com.android.library' }\nkotlin { jvmToolchain(17) }", "8 17"],
    ["plugins { id 'com.android.library' apply false }\nsourceCompatibility = 17", "17 17"],
    ["sourceCompatibility = 17\ncompileJava.options.release = isNew() ? 17 : 8", OLD],
    ["sourceCompatibility = JavaVersion.current()", OLD],
    ["def a = b\ndef b = a\nsourceCompatibility = a", OLD],
    ["}}} ' \" /* sourceCompatibility = 17", OLD],
  ])("%j", (script, expected) => {
    expect(targetOf(FILE, { "app/build.gradle": script })).toBe(expected);
  });

  const catalogue = '[versions]\njava-release = "17"\n[libraries]\n';

  test.each([
    ["subprojects", "", { "build.gradle": "subprojects { java { sourceCompatibility = 17 } }" }, "17 17"],
    [
      "its own before allprojects",
      "sourceCompatibility = 21",
      { "build.gradle": "allprojects { sourceCompatibility = 11 }" },
      "21 21",
    ],
    [
      "the root's release before its own source",
      "sourceCompatibility = 21",
      { "build.gradle": "allprojects { compileJava.options.release = 11 }" },
      "11 11",
    ],
    ["nothing that the root sets for itself", "", { "build.gradle": "sourceCompatibility = 17" }, OLD],
    [
      "its own block of the root",
      "",
      { "build.gradle": "project(':app') { sourceCompatibility = 17 }\nproject(':b') { sourceCompatibility = 11 }" },
      "17 17",
    ],
    [
      "nothing from beyond its settings",
      "",
      { "app/settings.gradle": "", "build.gradle": "allprojects { sourceCompatibility = 17 }" },
      OLD,
    ],
    [
      "the root's variable",
      'sourceCompatibility = rootProject.extra["jdk"]',
      { "build.gradle.kts": 'extra["jdk"] = 17' },
      "17 17",
    ],
    [
      "a property",
      "val jdk: String by project\njava.sourceCompatibility = JavaVersion.toVersion(jdk)",
      { "gradle.properties": "#jdk=8\r\njdk = 17\r\n" },
      "17 17",
    ],
    [
      "a provider",
      'val jdk = providers.gradleProperty("jdk").get().toInt()\nkotlin.jvmToolchain(jdk)',
      { "gradle.properties": "jdk=17" },
      "17 17",
    ],
    [
      "a catalogue's version",
      "sourceCompatibility = libs.versions.java.release.get()",
      { "gradle/libs.versions.toml": catalogue },
      "17 17",
    ],
    [
      "an applied script",
      'apply from: "$rootDir/gradle/java.gradle"',
      { "gradle/java.gradle": "apply from: '../gradle/java.gradle'\nsourceCompatibility = 17" },
      "17 17",
    ],
    [
      "a plug-in of the build",
      'plugins { id("my.java") }\njvmToolchain(21)',
      { "buildSrc/src/main/kotlin/my.java.gradle.kts": "tasks.compileJava { options.release = 11 }" },
      "11 11",
    ],
  ])("a subproject takes %s", (_, script, others, expected) => {
    expect(targetOf(FILE, { "settings.gradle": "", "app/build.gradle.kts": script, ...others })).toBe(expected);
  });

  test("a subproject needs no build file", () => {
    const files = { "build.gradle": "sourceCompatibility = 21\nsubprojects { sourceCompatibility = 11 }" };
    expect([targetOf(FILE, files), targetOf("src/main/java/A.java", files)]).toEqual(["11 11", "21 21"]);
  });
});

test("a Java file with no build file has no target", () => {
  expect(targetOf(FILE, {})).toBeUndefined();
});
