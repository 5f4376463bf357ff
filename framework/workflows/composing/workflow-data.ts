import type { StepOptions } from "../plan.js"

declare const valueType: unique symbol

/** While a workflow is composed, a placeholder has the type of the value that it stands for. */
export type WorkflowData<Value = unknown> = Value

export interface StandsFor<Value> {
  readonly [valueType]: Value
}

export interface Configurable<Value, Options> extends StandsFor<Value> {
  config(options: Options): StepResult<Value, Options>
}

type Fields<Value> = [NonNullable<Value>] extends [never] ? unknown : NonNullable<Value>

export type StepResult<Value, Options = StepOptions> = Fields<Value> & Configurable<Value, Options>

/** The type that `Value` has at run time. The depth is bounded so that recursive types pass through. */
export type Resolved<Value, Depth extends unknown[] = []> =
  Value extends StandsFor<infer Actual>
    ? Actual
    : Depth["length"] extends 3
      ? Value
      : Value extends Record<string, unknown> | readonly unknown[]
        ? { [Key in keyof Value]: Resolved<Value[Key], [...Depth, unknown]> }
        : Value
