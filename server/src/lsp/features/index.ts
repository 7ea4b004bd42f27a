// Every feature of the server. This module exports nothing else.
export { refresh } from "./refresh";
export { asserts } from "./asserts";
export { build } from "./build";
export { diagnostics } from "./diagnostics";
export { imports } from "./imports";
export { preview, previewLinks } from "./preview";
export { quickFixes } from "./quick-fixes";
export { formatting } from "./formatting";
export { refactorings } from "./refactorings";
export { fixAll, freezing } from "./source-actions";
export { hover } from "./hover";
export { navigation } from "./navigation";
export { values } from "./values";
export { rename } from "./rename";
export { structure } from "./structure";
export { statistics } from "./statistics";
export { conversion } from "./conversion";
