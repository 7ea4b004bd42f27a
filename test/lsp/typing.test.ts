import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { UrlDrafts } from "../../server/src/lsp/typing";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Whether `url` may be requested straight after the edit, and after a long pause. */
function afterEdit(before, after, url = after.split(" ")[0]) {
  const drafts = new UrlDrafts((uri) => drafts.finish(uri));
  drafts.edited("file", before, after);
  const atOnce = drafts.mayRequest(url, "file");
  vi.runAllTimers();
  return atOnce ? "at once" : drafts.mayRequest(url, "file") ? "after a pause" : "not yet";
}

test.each([
  ["https://a.tes", "https://a.test", "not yet"],
  ["https://prelude.dhal", "https://prelude.dhall", "not yet"],
  ["http://[::1]:8", "http://[::1]:80", "not yet"],
  ["https://a.test/x.dhall", "https://ab.test/x.dhall", "not yet"],
  ["https://a.test/x.dhall", "https://a.test/x.dhal", "not yet"],
  ["https://a.test/List/ma", "https://a.test/List/map", "not yet"],
  ["", "https://a.test/", "not yet"],
  ["https://a.test/x.dhal", "https://a.test/x.dhall", "after a pause"],
  ["https://a.test/v1/map", "https://a.test/v2/map", "after a pause"],
  ["https://a.test/a as Text", "https://a.test/b as Text", "after a pause"],
  ["", "https://a.test/List/map", "after a pause"],
  ["https://a.test/map", "https://a.test/map + 1", "at once"],
  ["https://a.test/map ? https://b", "https://a.test/map ? https://b.", "at once"],
])("from %j to %j: %s", (before, after, when) => {
  expect(afterEdit(before, after)).toBe(when);
});
