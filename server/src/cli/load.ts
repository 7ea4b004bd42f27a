// The library's `load`, as it runs in its worker.
import { isError } from "../dhall/diagnostic";
import { limits } from "../dhall/limits";
import type { OutputOptions } from "../output/options";
import { toPlain } from "../output/plain";
import { describeFailure } from "./failures";
import { type Finding, toFinding } from "./findings";
import { produce } from "./produce";
import { renderDiagnostic } from "./render";
import { Session } from "./session";
import { type CommonFlags, limitsFrom } from "./settings";

export interface LoadJob {
  readonly kind: "load";
  readonly path: string;
  readonly options: OutputOptions;
  readonly flags: CommonFlags;
}

/** With a `failure` there is no data. */
export interface LoadAnswer {
  readonly data?: unknown;
  readonly failure?: string;
  readonly findings: Finding[];
}

export async function answerLoad({ path, options, flags }: LoadJob): Promise<LoadAnswer> {
  Object.assign(limits, limitsFrom(flags));
  try {
    const session = new Session(flags, new Map());
    const name = (uri: string) => session.name(uri);
    // JavaScript holds all that YAML does, so only an explicit wish approximates doubles.
    const format = options["approximate-special-doubles"] ? "json" : "yaml";
    const { generated, diagnostics } = await produce(session, path, format, options);
    const findings = diagnostics.map((diagnostic) => toFinding(diagnostic, name));
    const data = generated?.data;
    if (data)
      return { data: await session.settled(session.workspace(), () => toPlain(data)), findings };
    const errors = diagnostics.filter(isError);
    const texts = errors.map((error) => renderDiagnostic(error, { name, colour: false }));
    return { failure: texts.join("\n").trimEnd(), findings };
  } catch (error) {
    return { failure: describeFailure(error), findings: [] };
  }
}
