const SCRIPT = /\.[cm]?[jt]sx?$/i;
const CPP = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp|tcc|txx|inc|c\+\+|cc|cpp|cxx|cppm|ixx|cu|cuh|mm)$/i;
const MARKUP = /\.(html?|vue|svelte|astro|mdx|hbs|handlebars)$/i;
const PROJECT = /(^|\/)([tj]sconfig[^/]*\.json|package\.json|compile_commands\.json|compile_flags\.txt)$/i;
const TEST = /(^|\/)(tests?|specs?|__tests__|__mocks__|e2e)\/|[._-](test|spec|unittest|cy)\.[^/.]+$/i;

export const isScript = (file: string): boolean => SCRIPT.test(file);
export const isCpp = (file: string): boolean => CPP.test(file);
export const isMarkup = (file: string): boolean => MARKUP.test(file);
export const isVue = (file: string): boolean => /\.vue$/i.test(file);
/** A script, or a file whose scripts the compiler reads. */
export const hasScript = (file: string): boolean => isScript(file) || isVue(file);
export const isSource = (file: string): boolean => isScript(file) || isCpp(file) || isMarkup(file);
export const isProjectFile = (file: string): boolean => PROJECT.test(file);
export const isTest = (file: string): boolean => TEST.test(file);
