import type { CustomFramework } from "../model/config";
import { angular } from "./angular";
import { customElements } from "./custom-elements";
import type { Framework } from "./framework";
import { lit } from "./lit";
import { nest } from "./nest";
import { nodeHttp } from "./node-http";
import { nodeStreams } from "./node-streams";
import { react } from "./react";
import { vue } from "./vue";
import { vuex } from "./vuex";

export const FRAMEWORKS: readonly Framework[] = [angular, customElements, lit, nest, nodeHttp, nodeStreams, react, vue, vuex];

export function frameworkOf(module: string): Framework | undefined {
  return FRAMEWORKS.find(({ modules }) => modules.test(module));
}

/** A team's framework is known by its base's name alone, wherever that comes from. */
export function teamFramework({ name, extends: base, members }: CustomFramework): Framework {
  return { name, modules: /^/, roles: [{ bases: [base], hooks: members }] };
}
