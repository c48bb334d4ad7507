import type { DocumentFilter } from "vscode";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact", "cpp", "c", "html", "handlebars"];

/** Markup goes by its file name too, since its language exists only with another extension installed. */
export const DOCUMENTS = [
  ...LANGUAGES.map((language) => ({ scheme: "file", language })),
  { scheme: "file", pattern: "**/*.{vue,svelte,astro,mdx,inl,ipp,tpp,inc}" },
] satisfies DocumentFilter[];
