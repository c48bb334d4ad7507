import { type Framework, words } from "./framework";

const VUE = `
  export interface Ref<T = any> { value: T }
  export interface ShallowRef<T = any> extends Ref<T> {}
  export interface ComputedRef<T = any> extends Ref<T> {}
  export function ref<T = any>(value?: T): Ref<T>;
  export function shallowRef<T = any>(value?: T): Ref<T>;
  export function computed<T>(compute: (() => T) | { get(): T; set(value: T): void }): Ref<T>;
  export function reactive<T>(value: T): T;
  export function shallowReactive<T>(value: T): T;
  export function markRaw<T>(value: T): T;`;

export const vue: Framework = {
  name: "Vue",
  modules: /^(vue|vue-demi|@vue\/(runtime-core|runtime-dom|composition-api))$/,
  roles: [],
  holders: words("reactive shallowReactive markRaw"),
  standIns: { vue: VUE },
};

/** The functions that take a component's options. */
export const VUE_DEFINERS = words("defineComponent defineCustomElement createApp createSSRApp extend component mixin");

/** The hooks of Vue 2, Vue 3 and Vue Router. */
export const VUE_LIFECYCLE = words(`beforeCreate created beforeMount mounted beforeUpdate updated beforeUnmount unmounted
  beforeDestroy destroyed activated deactivated errorCaptured renderTracked renderTriggered serverPrefetch
  beforeRouteEnter beforeRouteUpdate beforeRouteLeave`);

/** Every option that is called. */
export const VUE_HOOKS = [...words("data setup render provide"), ...VUE_LIFECYCLE];

/** The language's globals that a template may use. */
export const VUE_TEMPLATE_GLOBALS = words(`Infinity undefined NaN isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI
  encodeURIComponent Math Number Date Array Object Boolean String RegExp Map Set JSON Intl BigInt console Error Symbol require`);

/** The options whose entries are objects of hooks, as in `props: { size: { default() {} } }`. */
export const VUE_NESTED_HOOKS: Readonly<Record<string, readonly string[]>> = {
  computed: ["get", "set"],
  props: ["default", "validator"],
  inject: ["default"],
  directives: words("created beforeMount mounted beforeUpdate updated beforeUnmount unmounted bind inserted update getSSRProps componentUpdated unbind"),
};

/** With one of these packages, a template can use names that its script does not declare. */
export const VUE_AUTO_IMPORTERS = words("nuxt nuxt3 nuxt-edge unplugin-auto-import unimport");

/** The subject of the doubt that some code gives every component further names, as a global mixin does. */
export const VUE_GLOBALS = "<vue globals>";

/** The same, or a plugin is installed. A plugin may add helpers such as `route()`, but hardly handlers. */
export const VUE_PLUGINS = "<vue plugins>";
