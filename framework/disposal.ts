type Release = () => unknown

/** Releases what it was given in reverse order, once, going on past errors. Node 20 has no AsyncDisposableStack. */
export class Disposer implements AsyncDisposable {
  #releases: Release[] = []
  #disposal: Promise<void> | undefined

  use<Resource extends AsyncDisposable>(resource: Resource): Resource {
    this.defer(() => resource[Symbol.asyncDispose]())
    return resource
  }

  defer(release: Release): void {
    this.#releases.push(release)
  }

  /** Hands everything to a new disposer: the last step of a start that must release all if it fails. */
  move(): Disposer {
    const heir = new Disposer()
    heir.#releases = this.#releases.splice(0)
    return heir
  }

  [Symbol.asyncDispose](): Promise<void> {
    return (this.#disposal ??= this.#releaseAll())
  }

  async #releaseAll(): Promise<void> {
    const errors: unknown[] = []
    for (const release of this.#releases.splice(0).reverse()) {
      try {
        await release()
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 1) throw new AggregateError(errors, `${errors.length} resources could not be released`)
    if (errors.length === 1) throw errors[0]
  }
}

export function isAsyncDisposable(value: unknown): value is AsyncDisposable {
  return typeof value === "object" && value !== null && Symbol.asyncDispose in value
}
