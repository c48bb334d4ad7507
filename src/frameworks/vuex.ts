import { type Framework, words } from "./framework";

export const vuex: Framework = {
  name: "Vuex",
  modules: /^vuex$/,
  roles: [],
  tables: { names: /(actions|mutations|getters)$/i, callers: words("dispatch commit"), packages: words("vuex nuxt nuxt-edge") },
};
