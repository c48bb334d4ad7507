import { ELEMENT_HOOKS, STATIC_ELEMENT_HOOKS } from "./custom-elements";
import { type Framework, words } from "./framework";

const CONTROLLER = words("hostConnected hostDisconnected hostUpdate hostUpdated");

export const lit: Framework = {
  name: "Lit",
  modules: /^(lit|lit-element|lit-html|@lit\/reactive-element)(\/|$)/,
  roles: [{
    bases: ["LitElement", "ReactiveElement"],
    isElement: true,
    hooks: [...words("render createRenderRoot shouldUpdate willUpdate update firstUpdated updated performUpdate scheduleUpdate getUpdateComplete"), ...ELEMENT_HOOKS],
    staticHooks: [...words("properties styles shadowRootOptions finalize finalizeStyles createProperty getPropertyDescriptor getPropertyOptions"), ...STATIC_ELEMENT_HOOKS],
    inherited: words("requestUpdate addController removeController enableUpdating updateComplete focus blur click remove"),
  }, {
    bases: ["Directive", "AsyncDirective"],
    hooks: words("render update disconnected reconnected"),
  }],
  interfaces: { ReactiveController: CONTROLLER.map((hook) => `${hook}?`) },
  callingDecorators: ["property", "state"],
  inertDecorators: /^(customElement|eventOptions)$/,
  takers: { addController: CONTROLLER },
  templateTags: ["html", "svg", "mathml"],
};
