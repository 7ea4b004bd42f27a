import { expect, it } from "vitest";
import { printExpression } from "../../../server/src/dhall/format/print";
import * as make from "../../../server/src/dhall/format/synthetic";
import { LimitExceeded } from "../../../server/src/dhall/limits";
import { format } from "./check";

it.each([
  [1, "1.0"],
  [-0, "-0.0"],
  [0.1, "0.1"],
  [0.05, "5.0e-2"],
  [1e7, "1.0e7"],
  [1.5e300, "1.5e300"],
  [-Infinity, "-Infinity"],
  [NaN, "NaN"],
])("prints the double %d as %s", (value, text) => {
  expect(printExpression(make.double(value))).toBe(text);
});

it("quotes a label only where its place needs that", () => {
  const some = make.field(make.variable("List"), "Some");
  const fields = [make.fieldValue("Some", some), make.fieldValue("a.b", make.ELLIPSIS)];
  expect(printExpression(make.record(fields))).toBe("{ Some = `List`.`Some`, `a.b` = … }");
});

it("prints the comments that nodes carry, as the formatter would leave them", () => {
  const inner = make.record([make.commented(make.fieldValue("b", make.bool(true)), "b\0")]);
  const items = make.list([make.commented(make.natural(1n), "one")]);
  const fields = [make.fieldValue("a", inner), make.commented(make.fieldValue("c", items), "c")];
  const text = printExpression(make.commented(make.record(fields), "Header\r\n\nMore"));
  expect(text.split("\n")).toEqual([
    "-- Header",
    "--",
    "-- More",
    "{ a =",
    "  { -- b",
    "    b = True",
    "  }",
    ", -- c",
    "  c =",
    "  [ -- one",
    "    1",
    "  ]",
    "}",
  ]);
  expect(format(text)).toBe(`${text}\n`);
});

it("stops at the output limit on a small graph that is a vast tree", () => {
  let shared = make.list([make.text("x".repeat(1_000_000))]);
  for (let level = 0; level < 60; level++) shared = make.list([shared, shared]);
  expect(() => printExpression(shared)).toThrow(LimitExceeded);
});
