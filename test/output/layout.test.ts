import { describe, expect, test } from "vitest";
import { textOf } from "../../server/src/dhall/source";
import { originAt, placementOf, stretchesFrom } from "../../server/src/output/layout";
import { generated } from "./generated";

const files = {
  "main.dhall": `let image = "nginx"
in  { pods = [ { image, port = 80 + 1 }, { image, port = 443 } ], meta.owner = ./owner.dhall }`,
  "owner.dhall": '"🙂 team"',
};

describe.each(["yaml", "json", "toml"])("%s", (format) => {
  const result = generated(files, { format, "generated-comment": true });
  const { text } = result;
  const origin = (needle) => originAt(result.layout(), text.indexOf(needle) + 1);
  const slice = ({ start, end }) => text.slice(start, end).replaceAll('"', "");
  const output = (needle) =>
    stretchesFrom(
      result.layout(),
      "file:///project/main.dhall",
      files["main.dhall"].indexOf(needle),
    );

  test("a value leads to the expression that produced it, and a key to its label", () => {
    expect(["nginx", "81", "team", "port", "pods"].map(origin).map(textOf)).toEqual([
      '"nginx"',
      "80 + 1",
      '"🙂 team"',
      "port",
      "pods",
    ]);
  });

  test("an expression leads to all that it produces", () => {
    expect(output("ginx").map(slice)).toEqual(["nginx", "nginx"]);
    expect(output("ort = 443").map(slice)).toEqual([
      format === "toml" ? "port = 443" : "port: 443",
    ]);
    expect(output("let")).toEqual([]);
  });

  test("a path leads to its key and value", () => {
    const placement = placementOf(result.layout(), ["pods", 1, "port"]);
    expect([slice(placement.key), slice(placement)]).toEqual(["port", "443"]);
    expect(placementOf(result.layout(), ["pods", 2, "port"])).toBeUndefined();
  });
});

test("documents are the items of the root", () => {
  const result = generated("[ { a = 1 }, { a = 2 } ]", { documents: true });
  const { start, end } = placementOf(result.layout(), [1]);
  expect(result.text.slice(start, end)).toBe("a: 2");
});
