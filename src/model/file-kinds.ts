const SCRIPT = /\.[cm]?[jt]sx?$/i;
const CPP = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp|tcc|txx|inc|c\+\+|cc|cpp|cxx|cp|cppm|ccm|cxxm|ixx|cu|cuh|hip|ino|mm)$/i;
/** Grammars and scanners; interfaces for other languages; tables; what a build makes C++ from. */
const EMBEDS_CPP = /\.(y|yy|ypp|yxx|y\+\+|lemon|l|ll|lpp|lxx|lex|re|rl|g4|i|swg|sip|pyx|pxd|pxi|idl|td|pde|(h|hh|hpp|hxx|inc|cc|cpp|cxx)\.(in|cmake|tmpl|template|j2|jinja2?|mako|m4|erb))$/i;
/** Languages that compile to JavaScript, grammars, and the templates of JavaScript's own engines. */
const EMBEDS_SCRIPT = /\.(coffee|litcoffee|cjsx|es6|gjs|gts|marko|riot|jison|pegjs|peggy|ne|g4|pug|jade|ejs|eta|njk|nunjucks|liquid|mustache|[cm]?[jt]s\.(in|tmpl|template|j2|jinja2?|erb))$/i;
const SERVER_PAGE = /\.(php|phtml|twig|tpl|erb|cshtml|razor|aspx|ascx|jsp|ftl|gohtml|tmpl|j2|jinja2?|heex|eex|xhtml)$/i;
const MARKUP = /\.(html?|vue|svelte|astro|mdx|hbs|handlebars)$/i;
const PROJECT = /(^|\/)([tj]sconfig[^/]*\.json|package\.json|compile_commands\.json|compile_flags\.txt)$/i;
const TEST = /(^|\/)(tests?|specs?|__tests__|__mocks__|e2e)\/|[._-](test|spec|unittest|cy)\.[^/.]+$/i;

export const isScript = (file: string): boolean => SCRIPT.test(file);
export const isCpp = (file: string): boolean => CPP.test(file) || file.endsWith(".C");
export const isMarkup = (file: string): boolean => MARKUP.test(file);
export const isVue = (file: string): boolean => /\.vue$/i.test(file);
/** A script, or a file whose scripts the compiler reads. */
export const hasScript = (file: string): boolean => isScript(file) || isVue(file);
export const isSource = (file: string): boolean => isScript(file) || isCpp(file) || isMarkup(file);
/** A page that a server in another language fills in. */
export const isServerPage = (file: string): boolean => SERVER_PAGE.test(file) && !EMBEDS_SCRIPT.test(file) && !EMBEDS_CPP.test(file);
/** LLVM's tests are tens of thousands of `.ll` files, and none is a scanner. */
export const isCppEmbedder = (file: string): boolean => EMBEDS_CPP.test(file) && !(file.endsWith(".ll") && isTest(file));
export const isScriptEmbedder = (file: string): boolean => EMBEDS_SCRIPT.test(file) || isServerPage(file);
/** A source, or a file of another language with code inside it, which is searched for names and not parsed. */
export const mayHoldCalls = (file: string): boolean => isSource(file) || isCppEmbedder(file) || isScriptEmbedder(file);
export const isProjectFile = (file: string): boolean => PROJECT.test(file);
export const isTest = (file: string): boolean => TEST.test(file);
