// Which proxy a URL goes through, by the usual variables of a given environment.
import type { Variables } from "./node-host";

export function proxyFor(url: URL, environment: Variables): string | undefined {
  const read = (name: string) => environment[name] || environment[name.toUpperCase()];
  const proxy = read(url.protocol === "https:" ? "https_proxy" : "http_proxy") || read("all_proxy");
  if (!proxy || (read("no_proxy") ?? "").split(/[\s,]+/).some((rule) => exempts(rule, url)))
    return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}

/** A rule is `*`, or a host with its subdomains, and perhaps a port. */
function exempts(rule: string, url: URL): boolean {
  if (rule === "*") return true;
  const hostname = url.hostname.replace(/^\[|\]$/g, "");
  const parts = /^\[(.*)\](?::(\d+))?$/.exec(rule) ?? /^([^:]*):(\d+)$/.exec(rule);
  const host = (parts?.[1] ?? rule).replace(/^\*?\./, "").toLowerCase();
  const port = parts?.at(2);
  if (port !== undefined && port !== (url.port || (url.protocol === "https:" ? "443" : "80")))
    return false;
  return host !== "" && (hostname === host || hostname.endsWith(`.${host}`));
}
