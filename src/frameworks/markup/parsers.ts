// Each parser is a bundle of its own, loaded at its first use. Reading a statement cannot wait for an import().
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Angular from "./angular-template.bundle";
import type * as Vue from "./vue-template.bundle";

export const angularParser = (): typeof Angular => require("./angular-template.bundle") as typeof Angular;
export const vueParser = (): typeof Vue => require("./vue-template.bundle") as typeof Vue;
