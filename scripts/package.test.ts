// The two packages as their users get them, tried outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listFiles } from "./lib/files.js";
import { ROOT } from "./lib/run.js";

const SLOW = 120_000;

const output = ([program, ...args]: string[], cwd: string) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

describe("the npm package", { timeout: SLOW }, () => {
  const folder = mkdtempSync(join(tmpdir(), "submax-user-"));
  const samples = [...readFileSync(join(ROOT, "docs/api.md"), "utf8").matchAll(/```js\n(import .*?)```/gs)];
  const [example, ownFunction] = samples.map(([, code]) => code);

  beforeAll(() => {
    // The engine is built already, which is all that `prepack` would do.
    const tarball = output(["npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", folder], ROOT);
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    output(["npm", "install", "--offline", `./${tarball}`], folder);
  }, SLOW);
  afterAll(() => rmSync(folder, { recursive: true }));

  test("runs the documented example", () => {
    expect(example.trim().split("\n").length).toBeLessThanOrEqual(10);
    writeFileSync(join(folder, "example.js"), example);
    expect(output([process.execPath, "example.js"], folder)).toBe("optimal 7 [ 0, 2 ]");
  });

  test("runs the documented function of one's own", () => {
    writeFileSync(join(folder, "own.js"), ownFunction);
    expect(output([process.execPath, "own.js"], folder)).toBe("optimal 5 [ 0, 2 ]");
  });

  test.each(["classes", "values", "oracles"])("passes the cases of tests/bindings/%s.js", (name) => {
    const program = `import * as engine from "submax";
      import { ${name} as cases } from "${pathToFileURL(join(ROOT, `tests/bindings/${name}.js`))}";
      console.log(Object.values(cases).map((run) => run(engine)).length);`;
    expect(Number(output([process.execPath, "--input-type=module", "--eval", program], folder))).toBeGreaterThan(0);
  });

  test("has types that take the example and the threaded build, and refuse a mistake", () => {
    const more = `import { initThreadPool } from "submax/threads";
      await initThreadPool(2);
      // @ts-expect-error
      new Search(problem, { alpha: "high" });
      Problem.withOracle({ itemCount: 3, value: (set) => set.length, gain: (item, set) => item - set.length }, []);`;
    writeFileSync(join(folder, "example.ts"), example + more);
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022,dom"];
    expect(output([join(ROOT, "node_modules/.bin/tsc"), ...flags, "example.ts"], folder)).toBe("");
  });
});

test("the crate's package holds all of its source and none of the page", { timeout: SLOW }, () => {
  const packed = output(["cargo", "package", "--list", "--allow-dirty"], ROOT).split("\n");
  const source = listFiles(join(ROOT, "crate")).map((file) => `crate/${file}`);
  expect(packed.filter((file) => file.includes("/")).sort()).toEqual(source);
  expect(packed).toEqual(expect.arrayContaining(["Cargo.lock", "LICENSE", "README.md"]));
});

test("both packages have one version", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(/^version = "(.+)"$/m.exec(readFileSync(join(ROOT, "Cargo.toml"), "utf8"))?.[1]).toBe(version);
});
