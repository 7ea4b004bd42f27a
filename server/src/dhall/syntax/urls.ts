// The grammar of URLs, which follows RFC 3986 without fragments, parentheses and commas.
import { Char, continuesLabel } from "./characters";
import type { Cursor } from "./cursor";
import type { ScannedTarget } from "./imports";
import { reportHost, reportPercent, reportQuotedUrlPath } from "./recovery/imports";

const SAFE = "\\w.~!$&'*+;=:\\-";
const USER = `(?:[${SAFE}%]*@)?`;
const AUTHORITY = new RegExp(
  `${USER}(\\[[${SAFE}]*\\]|(?:[A-Za-z\\d.]|-+(?=[A-Za-z\\d]))*)(?::\\d*)?`,
  "y",
);
const PATH = new RegExp(`/[${SAFE}%@/]*`, "y");
const QUERY = new RegExp(`\\?[${SAFE}%@/?]*`, "y");
const FUTURE_ADDRESS = /^v[\da-f]+\../i;
const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const FINAL_IPV4 = new RegExp(`(?<=:)${OCTET}(?:\\.${OCTET}){3}$`);

export function scanUrl(cursor: Cursor, scheme: "http" | "https"): ScannedTarget {
  const { text, position: start } = cursor;
  const authorityStart = start + scheme.length + "://".length;
  const [authority, host] = cursor.match(AUTHORITY, authorityStart) ?? ["", ""];
  const pathStart = authorityStart + authority.length;
  const pathEnd = cursor.matchEnd(PATH, pathStart);
  const end = cursor.matchEnd(QUERY, pathEnd);
  if (cursor.codeAt(end) === Char.Quote && text[end - 1] === "/") {
    return [undefined, reportQuotedUrlPath(cursor, end)];
  }
  if (
    !isHost(host) ||
    (end === pathStart && continuesLabel(cursor.codeAt(end)) && cursor.recovering)
  ) {
    return [undefined, reportHost(cursor)];
  }
  const percent = text.slice(start, end).search(/%(?![\da-f]{2})/i);
  if (percent >= 0) {
    reportPercent(cursor, start + percent);
    return [undefined, end];
  }
  const path = text.slice(pathStart + 1, pathEnd).split("/");
  const query = end > pathEnd ? text.slice(pathEnd + 1, end) : undefined;
  return [{ kind: "Remote", scheme, authority, path, query }, end];
}

function isHost(host: string): boolean {
  if (!host.startsWith("[")) return host !== "" && !/^[.-]|\.[.-]|-\.|-$/.test(host);
  const address = host.slice(1, -1);
  return FUTURE_ADDRESS.test(address) || isIpv6(address);
}

function isIpv6(address: string): boolean {
  const halves = address.replace(FINAL_IPV4, "0:0").split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}
