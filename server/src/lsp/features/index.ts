// Every feature of the server. This module exports nothing else.
export { refresh } from "./refresh";
