export { asClass, asFunction, asValue } from "awilix"
export { createApp, type App, type AppOptions } from "../framework/app/create-app.js"
export {
  ContainerRegistrationKeys,
  defineConfig,
  defineLink,
  MedusaError,
  MedusaModule,
  MedusaService,
  model,
  Module,
  ModuleProvider,
  Modules,
  type Clock,
  type InferTypeOf,
  type LoaderOptions,
  type Logger,
  type MedusaContainer,
  type ModuleDependencies,
  type Registrations,
} from "../framework/index.js"
