import { each, type Framework, words } from "./framework";

const LIFECYCLE = words("onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown");

export const nest: Framework = {
  name: "NestJS",
  modules: /^@nestjs\//,
  roles: [
    { decorators: words("Controller Injectable Module Resolver WebSocketGateway"), hooks: LIFECYCLE },
    { decorators: ["Injectable"], hooks: ["canActivate", "intercept"] },
    { decorators: ["Module"], hooks: ["configure"] },
    { decorators: ["Catch"], hooks: ["catch", ...LIFECYCLE] },
    { decorators: ["WebSocketGateway"], hooks: words("afterInit handleConnection handleDisconnect") },
    { bases: ["PassportStrategy"], hooks: ["validate"] },
  ],
  interfaces: {
    ...Object.fromEntries(LIFECYCLE.map((hook) => [hook[0]!.toUpperCase() + hook.slice(1), [hook]])),
    ...each("ExceptionFilter RpcExceptionFilter WsExceptionFilter", ["catch"]),
    CanActivate: ["canActivate"],
    NestInterceptor: ["intercept"],
    NestMiddleware: ["use"],
    NestModule: ["configure"],
    PipeTransform: ["transform"],
    OnGatewayInit: ["afterInit"],
    OnGatewayConnection: ["handleConnection"],
    OnGatewayDisconnect: ["handleDisconnect"],
  },
  lifecycle: { hooks: LIFECYCLE, runsOn: "a module, a controller or a provider" },
  callingDecorators: words(`Get Post Put Patch Delete Options Head All Search Sse MessagePattern EventPattern GrpcMethod GrpcStreamMethod
    SubscribeMessage OnEvent Cron Interval Timeout Query Mutation Subscription ResolveField`),
  resolvingDecorators: words("Query Mutation Subscription ResolveField"),
  inertDecorators: /^(Use(Guards|Pipes|Interceptors|Filters)|Global|HttpCode|Headers?|Redirect|Render|Version|SetMetadata|Inject|Optional|Body|Param|Req|Res|Api\w+)$/,
  takers: {
    ...each("imports exports provide inject Inject get create forRoutes overrideProvider", []),
    ...each("providers controllers", LIFECYCLE),
    ...each("UseGuards useGlobalGuards APP_GUARD", ["canActivate"]),
    ...each("UseInterceptors useGlobalInterceptors APP_INTERCEPTOR", ["intercept"]),
    ...each("UsePipes useGlobalPipes APP_PIPE Body Param Query", ["transform"]),
    ...each("UseFilters useGlobalFilters APP_FILTER", ["catch"]),
    apply: ["use"],
    useLogger: words("log error warn debug verbose fatal setLogLevels"),
  },
};
