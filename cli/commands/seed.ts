import { Command } from "commander"
import { counted, print } from "../terminal.js"
import { withApp } from "../with-app.js"

export const seedCommand = new Command("seed")
  .description("fill a database that has no promotions with sample data")
  .action(async () => {
    const { asValue } = await import("awilix")
    const { TestClock } = await import("../../framework/testing/clock.js")
    const { seedShop } = await import("../seed/seed-shop.js")
    // The sample has a past, which is made by turning this app's clock back.
    const clock = new TestClock()
    const { promotions, redemptions, keys } = await withApp((container) => seedShop(container, clock), {
      clock: asValue(clock),
    })
    print(`Added ${counted(promotions, "promotion")} and ${counted(redemptions, "redemption")}. Keys, shown only now:`)
    for (const { title, token } of keys) print(`  ${title}: ${token}`)
  })
