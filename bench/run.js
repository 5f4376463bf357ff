import { availableParallelism, cpus } from "node:os"
import { Argument, program } from "commander"
import { codes } from "./scenarios/codes.js"
import { growth } from "./scenarios/growth.js"
import { keys } from "./scenarios/keys.js"
import { soak } from "./scenarios/soak.js"
import { speed } from "./scenarios/speed.js"

const SCENARIOS = { speed, keys, growth, soak, codes }

await program
  .name("npm run bench --")
  .addArgument(new Argument("[scenario]").choices(Object.keys(SCENARIOS)).default("speed"))
  .option("--seconds <seconds>", "how long each load lasts", Number, 8)
  .option("--minutes <minutes>", "how long the soak lasts", Number, 10)
  .option("--medusa <url>", "an empty Medusa on this machine, with bench/medusa-route.js, to compare speed with")
  .option("--email <email>", "of Medusa's admin")
  .option("--password <password>", "of Medusa's admin")
  .action(async (scenario, options) => {
    console.log(`${scenario} on Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`)
    await SCENARIOS[scenario](options)
  })
  .parseAsync()
