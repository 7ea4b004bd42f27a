import { expect, test } from "vitest";
import { documentationOf, headerOf } from "../../../server/src/dhall/syntax/documentation";

test.each([
  ["let a = 1\n\n-- One\n-- two\nlet «b» = 2", "One\ntwo"],
  ["let a = 1\n{-| One\n\n    two\n      three\n-}\nlet «b» = 2", "One\n\ntwo\n  three"],
  ["let {- One {- two -} -} «b» = 2", "One {- two -}"],
  ["let -- One\n    -- two\n    «b» = 2", "One\ntwo"],
  ["let «b»\n    -- One\n    : T\n    = 2", "One"],
  ["let «b» = 2 -- One\nin b", "One"],
  ["-- One\r\nin  let «b» = 2", "One"],
  ["{ a : T\n, --| One\n  --  two\n  «b» : T\n}", "One\ntwo"],
  ["{ a : T\n-- One\n, «b» : T\n}", "One"],
  ["{ -- One\n  «b» : T }", "One"],
  ["{ a : T, {- One -} «b» : T }", "One"],
  ["{ «b» {- One -} : T }", "One"],
  ['{ «b» = "a -- b" -- One\n}', "One"],
  ["{\n  «b» = 1, -- One\n  c = 2\n}", "One"],
  ["< A\n| -- One\n  «B»\n>", "One"],
  ["< «A» -- One\n| B\n>", "One"],
  ["--| Of f\nlet a = ./a\n\nlet «f» = a\n\nin  f\n", "Of f"],
  ["--| Of f\nlet «a» = ./a\n\nlet f = a\n\nin  f\n", undefined],
  ["-- One\nlet «a» = 1\nin  { a }", "One"],
  ["-- Apart\n\nlet «b» = 2", undefined],
  ["-- tadka: documents\nlet «b» = 2", undefined],
  ["{ a : T -- Of a\n, «b» : T }", undefined],
  ["{\n  a = 1, -- Of a\n  «b» = 2\n}", undefined],
  ["< «A»\n-- Of B\n| B >", undefined],
  ["{ «a» : T, b : T -- Of b\n}", undefined],
  ["-- Of the record\n{ «a» : T }", undefined],
  ['let a = "{ -- text"\nlet «b» = 2', undefined],
])("the comment of the label in %j", (marked, expected) => {
  const source = { uri: "file:///a.dhall", text: marked.replace(/[«»]/g, "") };
  const label = { source, start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  expect(documentationOf(label)).toBe(expected);
});

test.each([
  ["{-|\nOne\n\ntwo\n-}\nlet a = 1 in a", "One\n\ntwo"],
  ["--| One\n--  two\n\n-- Other\n1", "One\ntwo"],
  ["#!/usr/bin/env tadka\n-- tadka: documents\n-- One\n1", "One"],
  ["-- One\n-- tadka: documents\n1", "One"],
  ["1 -- Not a header", undefined],
  ["{- Unclosed", undefined],
])("the header of %j", (text, expected) => {
  expect(headerOf({ uri: "file:///a.dhall", text })).toBe(expected);
});
