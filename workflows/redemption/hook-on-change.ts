import { createHook, type Hook, when } from "../../framework/workflows/index.js"

/** A hook that a repeated request, which changes nothing, does not call again. */
export function hookOnChange<Name extends string, Input>(
  changed: boolean,
  name: Name,
  input: Input,
): Hook<Name, Input> {
  let hook: unknown
  when("changed", changed, (hasChanged) => hasChanged).then(() => {
    hook = createHook(name, input)
  })
  return hook as Hook<Name, Input>
}
