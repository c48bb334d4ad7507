import { type Framework, words } from "./framework";

/** Node's declarations leave some of these out. */
export const nodeHttp: Framework = {
  name: "Node's HTTP",
  modules: /^(node:)?https?$/,
  roles: [
    { label: "Node's HTTP agent", bases: ["Agent"], hooks: words("addRequest createConnection createSocket getName keepSocketAlive removeSocket reuseSocket") },
    { label: "Node's HTTP message", bases: words("OutgoingMessage ServerResponse ClientRequest"), hooks: ["_implicitHeader"] },
  ],
};
