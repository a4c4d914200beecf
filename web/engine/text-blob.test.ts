import { expect, test } from "vitest";
import { textBlob } from "./text-blob";

test("a long text comes back whole, wherever a piece ends in a character", async () => {
  for (let short = 0; short <= 4; short++) {
    const text = `${"a".repeat(2 ** 20 - short)}${"🚇é東".repeat(200_000)}`;
    expect((await textBlob(text, "text/plain").text()) === text).toBe(true);
  }
  expect(textBlob("", "text/plain")).toMatchObject({ size: 0, type: "text/plain" });
});
