import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import frozen from "../../e2e/fixtures/links-v1.json";
import { decodeLink, encodeLink, LONGEST_MADE, linkQueryOf } from "./link";

const packed = (text: string) => `v=1&d=${deflateSync(text).toString("base64url")}`;

test("a link of version 1 reads as it did when that version was made", async () => {
  expect(await decodeLink(frozen.recipe)).toEqual({
    instance: { recipe: { family: "easy-loc", seed: 7, items: 12, targets: 20 } },
    edit: { budget: 1.5 },
    settings: { solver: "bnb-le", alpha: 0.9, switches: {}, timeLimit: 30 },
    views: { "solve.sweep": { solvers: ["bnb", "bnb-cr"], timeLimit: 5 } },
  });
});

test("a link gives back any text, and needs no escaping", async () => {
  const content = { instance: { json: '{"name": "Zürich 東京 🚇 <b>", "cost": 0.10000000000000000001}' } };
  const query = (await encodeLink(content)) ?? "";
  expect(query).toMatch(/^v=1&d=[\w-]+$/);
  expect(await decodeLink(query)).toEqual(content);
});

test("a link cut short anywhere is refused", async () => {
  for (let length = 2; length < frozen.upload.length; length++) {
    await expect(decodeLink(frozen.upload.slice(0, length))).rejects.toThrow(/damaged/);
  }
});

test("a link with one character changed is never misread", async () => {
  const original = await decodeLink(frozen.upload);
  for (let at = 0; at < frozen.upload.length; at++) {
    const changed = `${frozen.upload.slice(0, at)}${frozen.upload[at] === "Q" ? "x" : "Q"}${frozen.upload.slice(at + 1)}`;
    const read = await decodeLink(changed).catch((error: Error) => error.message);
    if (typeof read === "string") expect(read).toMatch(/damaged/);
    else expect(read).toEqual(original);
  }
});

test.each([
  "null",
  "{}",
  '{"instance":{}}',
  '{"instance":{"json":3}}',
  '{"instance":{"recipe":"easy-cov"}}',
  '{"instance":{"recipe":{},"json":""}}',
  '{"instance":{"recipe":{}},"edit":[]}',
])("a link that holds %s is damaged", async (text) => {
  await expect(decodeLink(packed(text))).rejects.toThrow(/damaged/);
});

test("links that are too long, unpack too far or come from the future say so", async () => {
  await expect(decodeLink(`v=1&d=${"A".repeat(300_000)}`)).rejects.toThrow(/too large: 300,006 characters/);
  await expect(decodeLink(packed(" ".repeat(50e6)))).rejects.toThrow(/unpacks to more than 2 MB/);
  await expect(decodeLink(frozen.recipe.replace("v=1", "v=2"))).rejects.toThrow(/newer Submax \(link version 2\)/);
});

test("no link is made that is too long to send or too large to read", async () => {
  expect(await encodeLink({ instance: { json: randomBytes(LONGEST_MADE).toString("hex") } })).toBeUndefined();
  expect(await encodeLink({ instance: { json: " ".repeat(2e6) } })).toBeUndefined();
});

test("only a hash with a link's fields counts as a link", () => {
  expect(linkQueryOf("#/lessons/2?v=1&d=abc")).toBe("v=1&d=abc");
  expect(linkQueryOf("#/solve?v=1")).toBe("v=1");
  expect(linkQueryOf("#/solve?ref=course")).toBeUndefined();
  expect(linkQueryOf("#/solve")).toBeUndefined();
});
