import { join } from "node:path"
import ts from "typescript"
import { REPOSITORY } from "./processes.js"

const STARTER = join(REPOSITORY, "starter")
const { config } = ts.readConfigFile(join(STARTER, "tsconfig.json"), ts.sys.readFile)
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, STARTER)

// Libraries are parsed once. Each project still gets a program of its own, so that one's `declare module` is not another's.
const parsed = new Map<string, ts.SourceFile | undefined>()
const host = ts.createCompilerHost(options)
const parse = host.getSourceFile
host.getSourceFile = (file, ...rest) => {
  if (!parsed.has(file)) parsed.set(file, parse(file, ...rest))
  return parsed.get(file)
}

/** Checks a project's files against the built declarations, with the starter's compiler options. */
export function typeErrorsIn(files: string[]): string {
  const program = ts.createProgram(files, { ...options, moduleDetection: ts.ModuleDetectionKind.Force }, host)
  const sources = files.map((file) => program.getSourceFile(file))
  const errors = sources.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ])
  return ts.formatDiagnostics(errors, host)
}
