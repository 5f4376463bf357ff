export type Random = ReturnType<typeof randomFrom>

/** A small seeded generator. The seed fixes what is tried; the machine still decides how it interleaves. */
export function randomFrom(seed: number) {
  let state = (seed % 2_147_483_646) + 1
  const fraction = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  const below = (limit: number) => Math.floor(fraction() * limit)
  return {
    below,
    chance: (probability: number) => fraction() < probability,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
  }
}
