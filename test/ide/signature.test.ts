import { expect, test } from "vitest";
import { signatureAt } from "../../server/src/ide/signature";
import { fixture } from "./fixture";

const URL = `-- Joins a host and a port.
let url =
      \\(host : Text) ->
      \\(port : Natural) -> -- Without the colon.
        host

in  `;

function signature(text) {
  const { workspace, uri, offset } = fixture(text);
  return signatureAt(workspace, uri, offset);
}

/** The label, with the active parameter marked. */
function shown(text) {
  const found = signature(text);
  if (!found) return undefined;
  const { label, parameters, active } = found;
  const { start, end } = parameters[active];
  return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
}

test.each([
  ["url ‸", "url : («host : Text») -> (port : Natural) -> Text"],
  ['url "a‸"', "url : («host : Text») -> (port : Natural) -> Text"],
  ['url "a"‸', "url : («host : Text») -> (port : Natural) -> Text"],
  ['url "a" ‸', "url : (host : Text) -> («port : Natural») -> Text"],
  ['[ url "a" ‸ ]', "url : (host : Text) -> («port : Natural») -> Text"],
  ['url "a" ‸80', "url : (host : Text) -> («port : Natural») -> Text"],
  ['url "a" (‸', "url : (host : Text) -> («port : Natural») -> Text"],
  ["url (Natural/show ‸) 80", "Natural/show : «Natural» -> Text"],
  ["List/length Text ‸", "List/length : (a : Type) -> «List a» -> Natural"],
  ['url "a" 80 ‸', undefined],
  ["ur‸l", undefined],
  ["1 ‸", undefined],
])("%s", (text, label) => expect(shown(URL + text)).toBe(label));

test("the function and its parameters carry their doc comments", () => {
  const { documentation, parameters } = signature(`${URL}url ‸`);
  expect(documentation).toBe("Joins a host and a port.");
  expect(parameters[1].documentation).toBe("Without the colon.");
});

test("inside a record that is the argument, it says so", () => {
  const text = "let f = \\(r : { a : Bool }) -> r in f ";
  expect(signature(`${text}{ a = ‸ }`).isDeep).toBe(true);
  expect(signature(`${text}‸`).isDeep).toBe(false);
});
