import { type Framework, words } from "./framework";

export const vuex: Framework = {
  name: "Vuex",
  modules: /^vuex$/,
  roles: [],
  tables: { names: words("actions mutations getters"), packages: words("vuex nuxt nuxt-edge") },
};
