import { type Framework, words } from "./framework";

export const ELEMENT_HOOKS = words(`connectedCallback disconnectedCallback connectedMoveCallback adoptedCallback attributeChangedCallback
  formAssociatedCallback formDisabledCallback formResetCallback formStateRestoreCallback`);
export const STATIC_ELEMENT_HOOKS = words("observedAttributes formAssociated disabledFeatures");
/** The types under which the document gives an element back. */
export const ELEMENT_TYPES = words("HTMLElement Element Node EventTarget");
export const LISTENER_METHOD = "handleEvent";

export const customElements: Framework = {
  name: "custom elements",
  modules: /^$/,
  sign: /(?:\bextends\s[^{;\n]{0,80}|[=(]\s*(?:\w+\.)?)\bHTML\w*Element\b/,
  roles: [{ bases: ["HTML*Element"], isElement: true, hooks: ELEMENT_HOOKS, staticHooks: STATIC_ELEMENT_HOOKS }],
  lifecycle: { hooks: ELEMENT_HOOKS, runsOn: "a class that extends HTMLElement" },
};
