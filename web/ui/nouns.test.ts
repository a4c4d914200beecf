import { expect, test } from "vitest";
import { reworded } from "./nouns";

test("a sentence takes the data's nouns, and keeps what it quotes", () => {
  const nouns = { item: "site", items: "sites", target: "address", targets: "addresses", weight: null };
  expect(reworded('A target counts with 2 items, a chosen item serves targets, and "target" is a column.', nouns)).toBe(
    'An address counts with 2 sites, a chosen site serves addresses, and "target" is a column.',
  );
});
