import { each, type Framework, words } from "./framework";

const LIFECYCLE = words("ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit ngAfterViewChecked ngOnDestroy");
const GUARDS = words("canActivate canActivateChild canDeactivate canMatch canLoad");
const VALUE_ACCESSOR = words("writeValue registerOnChange registerOnTouched setDisabledState");
const VALIDATOR = words("validate registerOnValidatorChange");
const VIEWS = ["Component", "Directive"];

export const ANGULAR_QUERY = /(^|\.)(view|content)Child(ren)?(\.required)?$/i;
export const ANGULAR_OUTPUT = /(^|\.)(Output|output|outputFromObservable|model(\.required)?)$/;

const CORE = `
  type Token<T> = abstract new (...values: never[]) => T;
  export interface Signal<T> { (): T }
  export interface WritableSignal<T> extends Signal<T> { set(value: T): void; update(change: (value: T) => T): void; asReadonly(): Signal<T> }
  interface Options { equal?(a: any, b: any): boolean; transform?(value: any): unknown }
  interface Input { <T>(value?: T, options?: Options): WritableSignal<T>; required<T>(options?: Options): WritableSignal<T> }
  interface Query { <T = any>(locator: Token<T> | string, options?: object): Signal<T>; required<T = any>(locator: Token<T> | string, options?: object): Signal<T> }
  interface Queries { <T = any>(locator: Token<T> | string, options?: object): Signal<readonly T[]> }
  export interface QueryList<T> extends ReadonlyArray<T> { first: T; last: T; changes: any; get(index: number): T | undefined; toArray(): T[] }
  export class InjectionToken<T> { constructor(name: string, options?: { providedIn?: unknown; factory: () => T }); protected value: T }
  export function inject<T = any>(token: Token<T> | InjectionToken<T>, options?: object): T;
  export function signal<T>(value: T, options?: Options): WritableSignal<T>;
  export function computed<T>(compute: () => T, options?: Options): Signal<T>;
  export const input: Input, model: Input, viewChild: Query, contentChild: Query, viewChildren: Queries, contentChildren: Queries;
  export {};`;

export const angular: Framework = {
  name: "Angular",
  modules: /^@angular\//,
  roles: [
    { decorators: VIEWS, isView: true, hooks: LIFECYCLE, staticHooks: ["ngTemplateContextGuard", "ngTemplateGuard_*"] },
    { decorators: VIEWS, having: ["writeValue", "registerOnChange"], hooks: VALUE_ACCESSOR },
    // Ionic's router outlet calls these on any page, which need not import anything of Ionic's.
    { decorators: ["Component"], hooks: words("ionViewWillEnter ionViewDidEnter ionViewWillLeave ionViewDidLeave") },
    { decorators: ["Pipe"], hooks: ["transform", "ngOnDestroy"] },
    { decorators: ["Injectable", "Service"], hooks: ["ngOnDestroy", ...GUARDS] },
    { decorators: ["NgModule"], hooks: ["ngDoBootstrap", "ngOnDestroy"] },
  ],
  interfaces: {
    ...Object.fromEntries([...LIFECYCLE, "ngDoBootstrap"].map((hook) => [hook.slice(2), [hook]])),
    ...Object.fromEntries(GUARDS.map((hook) => [`C${hook.slice(1)}`, [hook]])),
    ...each("Validator AsyncValidator", ["validate", "registerOnValidatorChange?"]),
    ControlValueAccessor: words("writeValue registerOnChange registerOnTouched setDisabledState?"),
    PipeTransform: ["transform"],
    Resolve: ["resolve"],
    HttpInterceptor: ["intercept"],
    ErrorHandler: ["handleError"],
  },
  lifecycle: { hooks: LIFECYCLE, runsOn: "a @Component or a @Directive", prefix: /^(ng)?(on)?/i },
  callingDecorators: words("HostListener HostBinding Input Output ViewChild ViewChildren ContentChild ContentChildren"),
  inertDecorators: /^(Inject|Optional|Self|SkipSelf|Host|Attribute)$/,
  takers: {
    ...each("declarations imports exports bootstrap entryComponents hostDirectives directive", []),
    ...each("providers viewProviders", ["ngOnDestroy"]),
    ...each("provide deps component loadComponent loadChildren read ngModule", []),
    ...each("inject Inject get importProvidersFrom bootstrapModule spyOn expect overrideProvider", []),
    ...Object.fromEntries(GUARDS.map((hook) => [hook, [hook]])),
    ...each("NG_VALIDATORS NG_ASYNC_VALIDATORS", VALIDATOR),
    NG_VALUE_ACCESSOR: VALUE_ACCESSOR,
    HTTP_INTERCEPTORS: ["intercept"],
    ErrorHandler: ["handleError"],
    resolve: ["resolve"],
    title: ["resolve"],
  },
  standIns: { "@angular/core": CORE },
};
