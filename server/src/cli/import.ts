// `tadka import`: YAML or JSON to Dhall.
import { Option } from "commander";
import { pathToUri } from "../host/files";
import { importFile } from "../schema/import/file";
import { readTypeOption, rebase, type TypeOption } from "../schema/import/type-option";
import type { YamlVersion } from "../schema/read/scalars";
import { fileOperand, takesFile, type Command, type FileFlag, type OutputFlag } from "./command";
import type { Session } from "./session";

interface Flags extends FileFlag, OutputFlag {
  type?: string;
  yamlVersion?: YamlVersion;
}

const TYPE_URI = "stream:--type";

export const importData: Command<Flags> = {
  define(command) {
    takesFile(command, "a YAML or JSON file")
      .description("Convert YAML or JSON to Dhall from which `tadka yaml` generates the same data.")
      .option(
        "--type <expression>",
        "a type, a schema for ::, or a package of bindings, such as ./k8s/package.dhall",
      )
      .addOption(
        new Option("--yaml-version <version>", "how to read values such as no and 0644").choices([
          "1.1",
          "1.2",
        ]),
      );
  },

  async run(session, operands, flags) {
    const { source } = await session.read(fileOperand(operands, flags));
    const type =
      flags.type === undefined ? undefined : await readType(session, flags.type, flags.output);
    if (type === "failed") return false;
    const { text, diagnostics } = await session.settled(session.workspace(), () =>
      importFile(source, { type, yamlVersion: flags.yamlVersion }),
    );
    if (text !== undefined) session.deliver(text, flags.output);
    return session.report(diagnostics);
  },
};

async function readType(
  session: Session,
  expression: string,
  output: string | undefined,
): Promise<TypeOption | "failed"> {
  const workspace = session.workspace({ preferSource: true });
  workspace.setBuffer(TYPE_URI, expression);
  const option = await session.settled(workspace, () =>
    readTypeOption(workspace.analyze(TYPE_URI)),
  );
  if (Array.isArray(option)) {
    session.report(option);
    return "failed";
  }
  const isFile = output !== undefined && output !== "-" && !output.startsWith("/dev/");
  return isFile ? rebase(option, workspace.host.directory, pathToUri(output)) : option;
}
