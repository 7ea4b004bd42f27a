// What can be fuzzed, by name.
export { cbor } from "./cbor";
export { header } from "./header";
export { text } from "./text";
